(** Gives back its argument unchanged. *)
val id : 'a -> 'a
(** Makes a function that ignores its argument and always gives this value. *)
val const : 'a -> 'b -> 'a
(** Swaps the first two arguments of a function. *)
val flip : ('a -> 'b -> 'c) -> 'b -> 'a -> 'c
(** The opposite of a test. *)
val negate : ('a -> bool) -> 'a -> bool
(** Runs some work, then `finally`, whether or not the work raised an exception. *)
val protect : finally:(unit -> unit) -> (unit -> 'a) -> 'a
exception Finally_raised of exn

val compose : ('b -> 'c) -> ('a -> 'b) -> 'a -> 'c [@@since "5.2"]
