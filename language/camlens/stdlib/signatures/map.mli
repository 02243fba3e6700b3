module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

module type S = sig
  type key
  type +'a t
  (** The map with no keys. *)
  val empty : 'a t
  (** Whether the map has no keys. *)
  val is_empty : 'a t -> bool
  (** Whether the map has this key. *)
  val mem : key -> 'a t -> bool
  (** A new map in which the key has this value. The old map is unchanged. *)
  val add : key -> 'a -> 'a t -> 'a t
  (** A new map in which a function has decided the key's entry from its current one. *)
  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
  (** A map with just this key and value. *)
  val singleton : key -> 'a -> 'a t
  (** A new map without this key. *)
  val remove : key -> 'a t -> 'a t
  val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
  (** Joins two maps; the function settles the keys that both have. *)
  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  (** Calls a function on each key and value, from the lowest key up. *)
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  (** Carries an accumulator over the entries, from the lowest key up. *)
  val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
  val for_all : (key -> 'a -> bool) -> 'a t -> bool
  val exists : (key -> 'a -> bool) -> 'a t -> bool
  (** Keeps the entries that pass the test. *)
  val filter : (key -> 'a -> bool) -> 'a t -> 'a t
  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
  (** How many keys the map has. *)
  val cardinal : 'a t -> int
  (** The entries as a list of pairs, sorted by key. *)
  val bindings : 'a t -> (key * 'a) list
  val min_binding : 'a t -> key * 'a
  val min_binding_opt : 'a t -> (key * 'a) option
  val max_binding : 'a t -> key * 'a
  val max_binding_opt : 'a t -> (key * 'a) option
  val choose : 'a t -> key * 'a
  val choose_opt : 'a t -> (key * 'a) option
  val split : key -> 'a t -> 'a t * 'a option * 'a t
  (** The value for a key. If the key is absent, raises `Not_found`. *)
  val find : key -> 'a t -> 'a
  (** The value for a key, or `None`. *)
  val find_opt : key -> 'a t -> 'a option
  val find_first : (key -> bool) -> 'a t -> key * 'a
  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val find_last : (key -> bool) -> 'a t -> key * 'a
  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
  (** A new map with the same keys and transformed values. *)
  val map : ('a -> 'b) -> 'a t -> 'b t
  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_rev_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
  val of_seq : (key * 'a) Seq.t -> 'a t

  val add_to_list : key -> 'a -> 'a list t -> 'a list t [@@since "5.1"]
  val to_list : 'a t -> (key * 'a) list [@@since "5.1"]
  val of_list : (key * 'a) list -> 'a t [@@since "5.1"]
end

module Make (Ord : OrderedType) : S with type key = Ord.t
