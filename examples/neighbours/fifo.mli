(** A first-in, first-out queue. *)
type 'a t

val empty : 'a t
val push : 'a -> 'a t -> 'a t

(** The oldest item and the rest, unless the queue is empty. *)
val pop : 'a t -> ('a * 'a t) option
