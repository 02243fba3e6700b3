type 'a t
exception Empty
(** A new last-in, first-out stack with nothing in it. *)
val create : unit -> 'a t
(** Puts an element on top. *)
val push : 'a -> 'a t -> unit
(** Removes the top element and gives it. With none, raises `Empty`. *)
val pop : 'a t -> 'a
(** Removes the top element and gives it, or gives `None`. *)
val pop_opt : 'a t -> 'a option
(** The top element, left in place. With none, raises `Empty`. *)
val top : 'a t -> 'a
val top_opt : 'a t -> 'a option
val clear : 'a t -> unit
val copy : 'a t -> 'a t
(** Whether nothing is on the stack. *)
val is_empty : 'a t -> bool
(** How many elements are on the stack. *)
val length : 'a t -> int
val iter : ('a -> unit) -> 'a t -> unit
val fold : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b
val to_seq : 'a t -> 'a Seq.t
val add_seq : 'a t -> 'a Seq.t -> unit
val of_seq : 'a Seq.t -> 'a t

val drop : 'a t -> unit [@@since "5.1"]
