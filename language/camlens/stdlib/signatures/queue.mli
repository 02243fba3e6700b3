type 'a t
exception Empty
(** A new first-in, first-out queue with nothing in it. *)
val create : unit -> 'a t
(** Puts an element at the back. *)
val add : 'a -> 'a t -> unit
(** Puts an element at the back. *)
val push : 'a -> 'a t -> unit
(** Removes the element at the front and gives it. With none, raises `Empty`. *)
val take : 'a t -> 'a
(** Removes the element at the front and gives it, or gives `None`. *)
val take_opt : 'a t -> 'a option
(** Removes the element at the front and gives it. With none, raises `Empty`. *)
val pop : 'a t -> 'a
(** The element at the front, left in place. With none, raises `Empty`. *)
val peek : 'a t -> 'a
val peek_opt : 'a t -> 'a option
val top : 'a t -> 'a
val clear : 'a t -> unit
val copy : 'a t -> 'a t
(** Whether nothing is waiting in the queue. *)
val is_empty : 'a t -> bool
(** How many elements are waiting. *)
val length : 'a t -> int
val iter : ('a -> unit) -> 'a t -> unit
val fold : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b
val transfer : 'a t -> 'a t -> unit
val to_seq : 'a t -> 'a Seq.t
val add_seq : 'a t -> 'a Seq.t -> unit
val of_seq : 'a Seq.t -> 'a t

val drop : 'a t -> unit [@@since "5.3"]
