type t = bool = false | true
val not : bool -> bool
val ( && ) : bool -> bool -> bool
val ( || ) : bool -> bool -> bool
val equal : bool -> bool -> bool
val compare : bool -> bool -> int
(** Gives 1 for true and 0 for false. *)
val to_int : bool -> int
val to_float : bool -> float
(** Gives "true" or "false". *)
val to_string : bool -> string

val seeded_hash : int -> bool -> int [@@since "5.1"]
val hash : bool -> int [@@since "5.1"]
val logand : bool -> bool -> bool [@@since "5.4"]
val logor : bool -> bool -> bool [@@since "5.4"]
val logxor : bool -> bool -> bool [@@since "5.4"]
