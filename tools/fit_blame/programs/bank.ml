type entry = Deposit of int | Withdrawal of int | Note of string

type account = {
  owner : string;
  mutable balance : int;
  mutable history : entry list;
  rate : float;
}

exception Overdrawn of string * int

let opened = ref 0

let open_account owner rate =
  opened := !opened + 1;
  { owner; balance = 0; history = [Note "opened"]; rate }

let deposit account amount =
  if amount <= 0 then invalid_arg "deposit";
  account.balance <- account.balance + amount;
  account.history <- Deposit amount :: account.history

let withdraw account amount =
  if amount > account.balance then raise (Overdrawn (account.owner, amount - account.balance))
  else begin
    account.balance <- account.balance - amount;
    account.history <- Withdrawal amount :: account.history
  end

let transfer source target amount =
  try
    withdraw source amount;
    deposit target amount;
    true
  with Overdrawn (who, missing) ->
    Printf.printf "%s lacks %d\n" who missing;
    false

let interest account = int_of_float (float_of_int account.balance *. account.rate /. 100.0)

let show_entry = function
  | Deposit n -> "+" ^ string_of_int n
  | Withdrawal n -> "-" ^ string_of_int n
  | Note text -> text

let statement account =
  account.owner ^ ": " ^ String.concat ", " (List.rev_map show_entry account.history)

let richest accounts =
  let better best account =
    match best with
    | Some other when other.balance >= account.balance -> best
    | _ -> Some account
  in
  List.fold_left better None accounts

let () =
  let a = open_account "first" 1.5 and b = open_account "second" 2.0 in
  deposit a 100;
  if transfer a b 30 then print_endline (statement b);
  print_int (interest a);
  print_newline ()
