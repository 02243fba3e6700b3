type 'a t = 'a option = None | Some of 'a
val none : 'a option
val some : 'a -> 'a option
(** What is inside `Some`, or the default for `None`. *)
val value : 'a option -> default:'a -> 'a
(** What is inside `Some`. On `None`, raises `Invalid_argument`. *)
val get : 'a option -> 'a
(** Passes what is inside `Some` to a step that may itself give `None`. *)
val bind : 'a option -> ('a -> 'b option) -> 'b option
(** Flattens an option of an option. *)
val join : 'a option option -> 'a option
(** Transforms what is inside `Some`, and leaves `None` alone. *)
val map : ('a -> 'b) -> 'a option -> 'b option
(** Handles both cases: a value for `None`, a function for `Some`. *)
val fold : none:'a -> some:('b -> 'a) -> 'b option -> 'a
(** Calls a function on what is inside `Some`; does nothing for `None`. *)
val iter : ('a -> unit) -> 'a option -> unit
(** Whether there is no value. *)
val is_none : 'a option -> bool
(** Whether there is a value. *)
val is_some : 'a option -> bool
val equal : ('a -> 'a -> bool) -> 'a option -> 'a option -> bool
val compare : ('a -> 'a -> int) -> 'a option -> 'a option -> int
val to_result : none:'e -> 'a option -> ('a, 'e) result
(** A list of one element for `Some`, of none for `None`. *)
val to_list : 'a option -> 'a list
val to_seq : 'a option -> 'a Seq.t
