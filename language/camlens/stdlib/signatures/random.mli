(** Sets the seed, so that the same numbers come out on each run. *)
val init : int -> unit
val full_init : int array -> unit
(** Picks a fresh seed, so that different numbers come out on each run. *)
val self_init : unit -> unit
val bits : unit -> int
(** A random integer from 0 up to, but not including, the bound. *)
val int : int -> int
val full_int : int -> int
val int32 : Int32.t -> Int32.t
val nativeint : Nativeint.t -> Nativeint.t
val int64 : Int64.t -> Int64.t
(** A random float from 0 up to the bound. *)
val float : float -> float
(** A coin toss. *)
val bool : unit -> bool

module State : sig
  type t
  val make : int array -> t
  val make_self_init : unit -> t
  val copy : t -> t
  val bits : t -> int
  val int : t -> int -> int
  val full_int : t -> int -> int
  val int32 : t -> Int32.t -> Int32.t
  val nativeint : t -> Nativeint.t -> Nativeint.t
  val int64 : t -> Int64.t -> Int64.t
  val float : t -> float -> float
  val bool : t -> bool

  val bits32 : t -> Int32.t [@@since "4.14"]
  val bits64 : t -> Int64.t [@@since "4.14"]
  val nativebits : t -> Nativeint.t [@@since "4.14"]
  val split : t -> t [@@since "5.0"]
  val to_binary_string : t -> string [@@since "5.1"]
  val of_binary_string : string -> t [@@since "5.1"]
  val int_in_range : t -> min:int -> max:int -> int [@@since "5.2"]
  val int32_in_range : t -> min:int32 -> max:int32 -> int32 [@@since "5.2"]
  val nativeint_in_range : t -> min:nativeint -> max:nativeint -> nativeint [@@since "5.2"]
  val int64_in_range : t -> min:int64 -> max:int64 -> int64 [@@since "5.2"]
end

val get_state : unit -> State.t
val set_state : State.t -> unit

val bits32 : unit -> Int32.t [@@since "4.14"]
val bits64 : unit -> Int64.t [@@since "4.14"]
val nativebits : unit -> Nativeint.t [@@since "4.14"]
val split : unit -> State.t [@@since "5.0"]
val int_in_range : min:int -> max:int -> int [@@since "5.2"]
val int32_in_range : min:int32 -> max:int32 -> int32 [@@since "5.2"]
val nativeint_in_range : min:nativeint -> max:nativeint -> nativeint [@@since "5.2"]
val int64_in_range : min:int64 -> max:int64 -> int64 [@@since "5.2"]
