type 'a t = 'a list = [] | (::) of 'a * 'a list
(** How many elements the list has. It walks the whole list. *)
val length : 'a list -> int
val compare_lengths : 'a list -> 'b list -> int
val compare_length_with : 'a list -> len:int -> int
(** `cons x xs` is `x :: xs`. *)
val cons : 'a -> 'a list -> 'a list
(** The first element. On `[]`, raises `Failure`. *)
val hd : 'a list -> 'a
(** Everything after the first element. On `[]`, raises `Failure`. *)
val tl : 'a list -> 'a list
(** The element at a position, counting from 0. Past the end, raises `Failure`. *)
val nth : 'a list -> int -> 'a
(** The element at a position, counting from 0, or `None` past the end. *)
val nth_opt : 'a list -> int -> 'a option
(** The same elements, last first. *)
val rev : 'a list -> 'a list
(** Builds a list of a given length by calling a function on 0, 1, 2 and so on. *)
val init : len:int -> f:(int -> 'a) -> 'a list
(** Joins two lists, like `@`. *)
val append : 'a list -> 'a list -> 'a list
(** Puts the first list, reversed, in front of the second. *)
val rev_append : 'a list -> 'a list -> 'a list
(** Joins a list of lists into one list. *)
val concat : 'a list list -> 'a list
(** Joins a list of lists into one list. *)
val flatten : 'a list list -> 'a list
(** Whether two lists match element by element, by the given test. *)
val equal : eq:('a -> 'a -> bool) -> 'a list -> 'a list -> bool
val compare : cmp:('a -> 'a -> int) -> 'a list -> 'a list -> int
(** Calls a function on each element in turn, for its effect. *)
val iter : f:('a -> unit) -> 'a list -> unit
(** Calls a function on each position and element in turn, for its effect. *)
val iteri : f:(int -> 'a -> unit) -> 'a list -> unit
(** The list of a function's results on each element. *)
val map : f:('a -> 'b) -> 'a list -> 'b list
(** The list of a function's results on each position and element. *)
val mapi : f:(int -> 'a -> 'b) -> 'a list -> 'b list
(** Like `map`, with the results in reverse order. *)
val rev_map : f:('a -> 'b) -> 'a list -> 'b list
(** Calls a function on each element and keeps what is inside each `Some`. *)
val filter_map : f:('a -> 'b option) -> 'a list -> 'b list
(** Turns each element into a list and joins those lists. *)
val concat_map : f:('a -> 'b list) -> 'a list -> 'b list
val fold_left_map : f:('a -> 'b -> 'a * 'c) -> init:'a -> 'b list -> 'a * 'c list
(** Carries an accumulator from the first element to the last: `f (f init x1) x2`. *)
val fold_left : f:('a -> 'b -> 'a) -> init:'a -> 'b list -> 'a
(** Carries an accumulator from the last element to the first: `f x1 (f x2 init)`. *)
val fold_right : f:('a -> 'b -> 'b) -> 'a list -> init:'b -> 'b
(** Calls a function on two lists in step. Unequal lengths raise `Invalid_argument`. *)
val iter2 : f:('a -> 'b -> unit) -> 'a list -> 'b list -> unit
(** Combines two lists element by element. Unequal lengths raise `Invalid_argument`. *)
val map2 : f:('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
val rev_map2 : f:('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
(** Like `fold_left`, over two lists in step. *)
val fold_left2 : f:('a -> 'b -> 'c -> 'a) -> init:'a -> 'b list -> 'c list -> 'a
val fold_right2 : f:('a -> 'b -> 'c -> 'c) -> 'a list -> 'b list -> init:'c -> 'c
(** Whether every element passes the test; true of `[]`. *)
val for_all : f:('a -> bool) -> 'a list -> bool
(** Whether some element passes the test; false of `[]`. *)
val exists : f:('a -> bool) -> 'a list -> bool
val for_all2 : f:('a -> 'b -> bool) -> 'a list -> 'b list -> bool
val exists2 : f:('a -> 'b -> bool) -> 'a list -> 'b list -> bool
(** Whether the list has an element equal to this value. *)
val mem : 'a -> set:'a list -> bool
val memq : 'a -> set:'a list -> bool
(** The first element that passes the test. If none does, raises `Not_found`. *)
val find : f:('a -> bool) -> 'a list -> 'a
(** The first element that passes the test, or `None`. *)
val find_opt : f:('a -> bool) -> 'a list -> 'a option
(** The first `Some` that the function gives on an element, or `None`. *)
val find_map : f:('a -> 'b option) -> 'a list -> 'b option
(** Keeps the elements that pass the test, in order. *)
val filter : f:('a -> bool) -> 'a list -> 'a list
val find_all : f:('a -> bool) -> 'a list -> 'a list
(** Keeps the elements that pass a test of their position and value. *)
val filteri : f:(int -> 'a -> bool) -> 'a list -> 'a list
(** Splits a list into the elements that pass the test and those that fail it. *)
val partition : f:('a -> bool) -> 'a list -> 'a list * 'a list
val partition_map : f:('a -> ('b, 'c) Either.t) -> 'a list -> 'b list * 'c list
(** Looks a key up in a list of pairs. If it is absent, raises `Not_found`. *)
val assoc : 'a -> ('a * 'b) list -> 'b
(** Looks a key up in a list of pairs, giving `None` if it is absent. *)
val assoc_opt : 'a -> ('a * 'b) list -> 'b option
val assq : 'a -> ('a * 'b) list -> 'b
val assq_opt : 'a -> ('a * 'b) list -> 'b option
(** Whether some pair in the list has this key. *)
val mem_assoc : 'a -> map:('a * 'b) list -> bool
val mem_assq : 'a -> map:('a * 'b) list -> bool
(** Drops the first pair that has this key. *)
val remove_assoc : 'a -> ('a * 'b) list -> ('a * 'b) list
val remove_assq : 'a -> ('a * 'b) list -> ('a * 'b) list
(** Unzips a list of pairs into two lists. *)
val split : ('a * 'b) list -> 'a list * 'b list
(** Zips two lists into a list of pairs. Unequal lengths raise `Invalid_argument`. *)
val combine : 'a list -> 'b list -> ('a * 'b) list
(** A new list in the order of a comparison function, such as `compare`. *)
val sort : cmp:('a -> 'a -> int) -> 'a list -> 'a list
(** Sorts, leaving elements that compare equal in their original order. *)
val stable_sort : cmp:('a -> 'a -> int) -> 'a list -> 'a list
val fast_sort : cmp:('a -> 'a -> int) -> 'a list -> 'a list
(** Sorts, keeping one of each group of equal elements. *)
val sort_uniq : cmp:('a -> 'a -> int) -> 'a list -> 'a list
(** Weaves two sorted lists into one sorted list. *)
val merge : cmp:('a -> 'a -> int) -> 'a list -> 'a list -> 'a list
(** The elements, as a sequence. *)
val to_seq : 'a list -> 'a Seq.t
(** Collects a sequence into a list. *)
val of_seq : 'a Seq.t -> 'a list

(** Whether the list is `[]`. *)
val is_empty : 'a list -> bool [@@since "5.1"]
(** The position of the first element that passes the test, or `None`. *)
val find_index : f:('a -> bool) -> 'a list -> int option [@@since "5.1"]
val find_mapi : f:(int -> 'a -> 'b option) -> 'a list -> 'b option [@@since "5.1"]
(** The first n elements, or all of them if there are fewer. *)
val take : int -> 'a list -> 'a list [@@since "5.3"]
(** What is left after the first n elements. *)
val drop : int -> 'a list -> 'a list [@@since "5.3"]
(** The elements before the first that fails the test. *)
val take_while : f:('a -> bool) -> 'a list -> 'a list [@@since "5.3"]
(** The elements from the first that fails the test onwards. *)
val drop_while : f:('a -> bool) -> 'a list -> 'a list [@@since "5.3"]
val singleton : 'a -> 'a list [@@since "5.4"]
