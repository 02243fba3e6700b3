type 'a t = { front : 'a list; back : 'a list }

let empty = { front = []; back = [] }
let push item queue = { queue with back = item :: queue.back }

let rec pop = function
  | { front = []; back = [] } -> None
  | { front = []; back } -> pop { front = List.rev back; back = [] }
  | { front = item :: front; back } -> Some (item, { front; back })
