type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e
val ok : 'a -> ('a, 'e) result
val error : 'e -> ('a, 'e) result
(** What is inside `Ok`, or the default for an `Error`. *)
val value : ('a, 'e) result -> default:'a -> 'a
(** What is inside `Ok`. On an `Error`, raises `Invalid_argument`. *)
val get_ok : ('a, 'e) result -> 'a
val get_error : ('a, 'e) result -> 'e
(** Passes what is inside `Ok` to a step that may itself give an `Error`. *)
val bind : ('a, 'e) result -> ('a -> ('b, 'e) result) -> ('b, 'e) result
val join : (('a, 'e) result, 'e) result -> ('a, 'e) result
(** Transforms what is inside `Ok`, and leaves an `Error` alone. *)
val map : ('a -> 'b) -> ('a, 'e) result -> ('b, 'e) result
(** Transforms what is inside `Error`, and leaves an `Ok` alone. *)
val map_error : ('e -> 'f) -> ('a, 'e) result -> ('a, 'f) result
val fold : ok:('a -> 'c) -> error:('e -> 'c) -> ('a, 'e) result -> 'c
val iter : ('a -> unit) -> ('a, 'e) result -> unit
val iter_error : ('e -> unit) -> ('a, 'e) result -> unit
(** Whether the result is a success. *)
val is_ok : ('a, 'e) result -> bool
(** Whether the result is a failure. *)
val is_error : ('a, 'e) result -> bool
val equal : ok:('a -> 'a -> bool) -> error:('e -> 'e -> bool) -> ('a, 'e) result -> ('a, 'e) result -> bool
val compare : ok:('a -> 'a -> int) -> error:('e -> 'e -> int) -> ('a, 'e) result -> ('a, 'e) result -> int
val to_option : ('a, 'e) result -> 'a option
val to_list : ('a, 'e) result -> 'a list
val to_seq : ('a, 'e) result -> 'a Seq.t

val get_ok' : ('a, string) result -> 'a [@@since "5.4"]
val error_to_failure : ('a, string) result -> 'a [@@since "5.4"]
val product : ('a, 'e) result -> ('b, 'e) result -> ('a * 'b, 'e) result [@@since "5.4"]
val retract : ('a, 'a) result -> 'a [@@since "5.4"]
module Syntax : sig
  val ( let* ) : ('a, 'e) result -> ('a -> ('b, 'e) result) -> ('b, 'e) result
  val ( and* ) : ('a, 'e) result -> ('b, 'e) result -> ('a * 'b, 'e) result
  val ( and+ ) : ('a, 'e) result -> ('b, 'e) result -> ('a * 'b, 'e) result
  val ( let+ ) : ('a, 'e) result -> ('a -> 'b) -> ('b, 'e) result
end [@@since "5.4"]
