type suit = Clubs | Diamonds | Hearts | Spades
type rank = Pip of int | Jack | Queen | King | Ace
type card = { suit : suit; rank : rank }
type player = { name : string; hand : card list; wins : int; stake : float }

let points (card : card) : int =
  match card.rank with
  | Pip n -> n
  | Jack | Queen | King -> 10
  | Ace -> 11

let is_red card = card.suit = Hearts || card.suit = Diamonds

let letter (suit : suit) : char =
  match suit with
  | Clubs -> 'C'
  | Diamonds -> 'D'
  | Hearts -> 'H'
  | Spades -> 'S'

let rec score (hand : card list) : int =
  match hand with
  | [] -> 0
  | card :: rest -> points card + score rest

let deck =
  let ranks = Ace :: List.init 9 (fun i -> Pip (i + 2)) @ [Jack; Queen; King] in
  let of_suit suit = List.map (fun rank -> { suit; rank }) ranks in
  List.concat (List.map of_suit [Clubs; Diamonds; Hearts; Spades])

let draw (player : player) (pile : card list) : player * card list =
  match pile with
  | [] -> failwith "no cards left"
  | top :: rest -> ({ player with hand = top :: player.hand }, rest)

let rec play player pile =
  if score player.hand >= 17 then player
  else
    let player, pile = draw player pile in
    play player pile

let payout (player : player) : float =
  let total = score player.hand in
  if total = 21 then player.stake *. 1.5 else if total > 21 then 0.0 else player.stake

let win_rate (player : player) (games : int) : float =
  100.0 *. float_of_int player.wins /. float_of_int games

let ranking players = List.sort (fun a b -> compare b.wins a.wins) players

let () =
  let player = play { name = "dealer"; hand = []; wins = 0; stake = 10.0 } deck in
  List.iter (fun card -> print_char (letter card.suit)) (List.filter is_red player.hand);
  print_endline (player.name ^ " gets " ^ string_of_float (payout player))
