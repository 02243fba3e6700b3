module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

module type S = sig
  type elt
  type t
  (** The set with no members. *)
  val empty : t
  (** Whether the set has no members. *)
  val is_empty : t -> bool
  (** Whether this value is a member. *)
  val mem : elt -> t -> bool
  (** A new set that also has this member. The old set is unchanged. *)
  val add : elt -> t -> t
  (** A set with just this member. *)
  val singleton : elt -> t
  (** A new set without this member. *)
  val remove : elt -> t -> t
  (** The members that are in either set. *)
  val union : t -> t -> t
  (** The members that are in both sets. *)
  val inter : t -> t -> t
  val disjoint : t -> t -> bool
  (** The members of the first set that the second lacks. *)
  val diff : t -> t -> t
  val compare : t -> t -> int
  (** Whether two sets have the same members. Use this on sets, not `=`. *)
  val equal : t -> t -> bool
  (** Whether every member of the first set is in the second. *)
  val subset : t -> t -> bool
  (** Calls a function on each member, from the lowest up. *)
  val iter : (elt -> unit) -> t -> unit
  val map : (elt -> elt) -> t -> t
  (** Carries an accumulator over the members, from the lowest up. *)
  val fold : (elt -> 'a -> 'a) -> t -> 'a -> 'a
  val for_all : (elt -> bool) -> t -> bool
  val exists : (elt -> bool) -> t -> bool
  (** Keeps the members that pass the test. *)
  val filter : (elt -> bool) -> t -> t
  val filter_map : (elt -> elt option) -> t -> t
  val partition : (elt -> bool) -> t -> t * t
  (** How many members the set has. *)
  val cardinal : t -> int
  (** The members as a sorted list. *)
  val elements : t -> elt list
  (** The lowest member. With none, raises `Not_found`. *)
  val min_elt : t -> elt
  val min_elt_opt : t -> elt option
  val max_elt : t -> elt
  val max_elt_opt : t -> elt option
  val choose : t -> elt
  val choose_opt : t -> elt option
  val split : elt -> t -> t * bool * t
  val find : elt -> t -> elt
  val find_opt : elt -> t -> elt option
  val find_first : (elt -> bool) -> t -> elt
  val find_first_opt : (elt -> bool) -> t -> elt option
  val find_last : (elt -> bool) -> t -> elt
  val find_last_opt : (elt -> bool) -> t -> elt option
  (** The set of a list's elements. *)
  val of_list : elt list -> t
  val to_seq_from : elt -> t -> elt Seq.t
  val to_seq : t -> elt Seq.t
  val to_rev_seq : t -> elt Seq.t
  val add_seq : elt Seq.t -> t -> t
  val of_seq : elt Seq.t -> t

  val to_list : t -> elt list [@@since "5.1"]
end

module Make (Ord : OrderedType) : S with type elt = Ord.t
