type open_flag = Stdlib.open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock [@@since "4.14"]
type t = out_channel [@@since "4.14"]
val stdout : t [@@since "4.14"]
val stderr : t [@@since "4.14"]
val open_bin : string -> t [@@since "4.14"]
val open_text : string -> t [@@since "4.14"]
val open_gen : open_flag list -> int -> string -> t [@@since "4.14"]
val with_open_bin : string -> (t -> 'a) -> 'a [@@since "4.14"]
(** Empties and opens a file, hands it to a function, and closes it whatever happens. *)
val with_open_text : string -> (t -> 'a) -> 'a [@@since "4.14"]
val with_open_gen : open_flag list -> int -> string -> (t -> 'a) -> 'a [@@since "4.14"]
val close : t -> unit [@@since "4.14"]
val close_noerr : t -> unit [@@since "4.14"]
val seek : t -> int64 -> unit [@@since "4.14"]
val pos : t -> int64 [@@since "4.14"]
val length : t -> int64 [@@since "4.14"]
val set_binary_mode : t -> bool -> unit [@@since "4.14"]
val isatty : t -> bool [@@since "5.1"]
val is_binary_mode : t -> bool [@@since "5.2"]
val output_char : t -> char -> unit [@@since "4.14"]
val output_byte : t -> int -> unit [@@since "4.14"]
val output_string : t -> string -> unit [@@since "4.14"]
val output_bytes : t -> bytes -> unit [@@since "4.14"]
val output : t -> bytes -> int -> int -> unit [@@since "4.14"]
val output_substring : t -> string -> int -> int -> unit [@@since "4.14"]
val flush : t -> unit [@@since "4.14"]
val flush_all : unit -> unit [@@since "4.14"]
val set_buffered : t -> bool -> unit [@@since "4.14"]
val is_buffered : t -> bool [@@since "4.14"]
