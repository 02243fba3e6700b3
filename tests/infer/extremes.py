"""Programs whose types explode, and programs that are merely long."""


def steps(first, step, count=40):
    """`step` is written in terms of `{n}` and of `{m}`, the number before it."""
    return "\n".join([first, *(step.format(n=n, m=n - 1) for n in range(1, count + 1))]) + "\n"


def joined(separator, item, count):
    return separator.join(item.format(n=n, m=n - 1) for n in range(1, count + 1))


PAIRING = steps("let f0 x = (x, x) in", "let f{n} x = f{m} (f{m} x) in", 8)
TOWER = joined("", "p (", 60) + "x" + ")" * 60

# Each is refused, or else checked without ever writing the type out.
EXPLOSIVE = {
    "lets": steps("let f0 x = (x, x)", "let f{n} x = f{m} (f{m} x)"),
    "local lets": steps("let v = let f0 x = (x, x) in", "let f{n} x = f{m} (f{m} x) in") + "f40",
    "values": steps("let x0 = (1, 1)", "let x{n} = (x{m}, x{m})"),
    "polymorphic values": steps("let v = let x0 = [] in", "let x{n} = (x{m}, x{m}) in") + "1",
    "unused result": f"let v = {PAIRING} f8 1 = f8 2",
    "clash": f"let v = {PAIRING} f8 1 = f8 true",
    "clash at the top": f"let v = {PAIRING} f8 1 + 1",
    "occurs check": f"let v x = {PAIRING} x = f8 x",
    "discarded": f"let v = {PAIRING} f8 1; ()",
    "not a function": f"let v = {PAIRING} f8 1 2",
    "weak variable": f"let r = ref None\nlet () = {PAIRING} r := Some (f8 1)\nlet s = r",
    "weak variables": steps("let r0 = ref None", "let r{n} = ref None")
    + joined("\n", "let () = r{m} := Some (r{n}, r{n})", 40)
    + "\nlet v = r0 = r0",
    "two chains of weak variables": steps("", "let r{m} = ref None and s{m} = ref None", 41)
    + joined("\n", "let () = r{m} := Some (r{n}, s{n}); s{m} := Some (r{n}, s{n})", 40)
    + "\nlet v = r0 = s0",
    "calls": f"let p x = (x, x)\nlet v x = {TOWER}",
    "annotated": f"let p x = (x, x)\nlet v x = ignore (({TOWER} : 'a) : 'a)",
    "aliases": "let f " + steps("(_ : 'a0)", "(_ : 'a{m} * 'a{m} as 'a{n})") + "= 1",
    "abbreviations": steps("type t0 = int", "type t{n} = t{m} * t{m}")
    + steps("type u0 = int", "type u{n} = u{m} * u{m}")
    + "let f (x : t40) : u40 = x",
    "one group": steps("type t0 = int", "and t{n} = t{m} * t{m}") + "let f (x : t40) = x",
    "parameters": steps("type 'a t0 = 'a * 'a", "type 'a t{n} = 'a t{m} t{m}")
    + "let f (x : int t40) = fst x",
    "identities": steps("type 'a t0 = 'a", "type 'a t{n} = 'a t{m} t{m}") + "let v : int t40 = 1",
    "towers": "type 'a t = 'a * 'a type 'a u = 'a * 'a\n"
    f"let f (x : int{' t' * 60}) : int{' u' * 60} = x",
    "tower of one": f"type 'a t = 'a * 'a\nlet f (x : int{' t' * 60}) : int{' t' * 60} = x",
    "tower in a signature": "type 'a t = 'a * 'a\n"
    f"module M : sig val f : int{' t' * 60} -> unit end"
    f" = struct let f (_ : 'a{' t' * 60}) = () end",
    "tower and value": f"type 'a t = 'a * 'a\nlet p x = (x, x)\nlet v x : int{' t' * 60} = {TOWER}",
    "functor": "module F (X : sig type t end) = struct type t = X.t * X.t end\n"
    + steps("module M0 = Int", "module M{n} = F (M{m})")
    + steps("module N0 = Int", "module N{n} = F (N{m})")
    + "let f (x : M40.t) : N40.t = x",
    "functors": "module type S = sig type t end\n"
    + steps(
        "module F0 (X : S) = struct type t = X.t * X.t end",
        "module F{n} (X : S) = F{m} (F{m} (X))",
    ),
    "paths": "module type S = sig type t end\n"
    + steps(
        "module F0 (X : S) (Y : S) = struct type t end module G0 (X : S) = F0 (X) (X)",
        "module G{n} (X : S) = G{m} (G{m} (X))",
    ),
    "submodules": steps(
        "module M0 = struct type t end", "module M{n} = struct module A = M{m} module B = M{m} end"
    ),
    "signatures": steps(
        "module type S0 = sig type t end",
        "module type S{n} = sig module A : S{m} module B : S{m} end",
    ),
    "constraint": steps("module type S = sig type t0", "type t{n} = t{m} * t{m}", 13)
    + steps("end type u0 = int", "type u{n} = u{m} * u{m}", 13)
    + "module type T = S with type t0 = u13",
    "let rec": "let rec x = " + "let rec a = 1 and b = " * 40 + "[]" + " in b" * 40,
    "coverage": "let f = function\n"
    + "\n".join(
        "| "
        + ", ".join(
            ("true", "false")[(row + n) % 2] if (row * row + n * 7) % 40 < 3 else "_"
            for n in range(40)
        )
        + " -> 1"
        for row in range(160)
    ),
}


def variant(count):
    return f"type t = {joined(' | ', 'C{n} of int', count)}\n"


def record(count):
    return f"type t = {{ {joined('; ', 'f{n} : int', count)} }}\n"


# Each takes a length, and is well-typed.
FLAT = {
    "list": lambda n: f"let v = [{joined('; ', '({n}, None)', n)}]",
    "array": lambda n: f"let v = [| {joined('; ', '[]', n)} |]",
    "tuple": lambda n: f"let v = ({joined(', ', '{n}', n)})",
    "cons": lambda n: f"let v = {joined(' :: ', '{n}', n)} :: []",
    "sum": lambda n: f"let v = {joined(' + ', '{n}', n)}",
    "append": lambda n: f"let v x = {joined(' @ ', '[x]', n)}",
    "pipeline": lambda n: f"let v = 0 |> {joined(' |> ', 'succ', n)}",
    "at": lambda n: f"let v = {joined(' @@ ', 'succ', n)} @@ 0",
    "bind": lambda n: (
        f"let ( >>= ) = Option.bind\nlet v = {joined(' ', 'Some 1 >>= fun x{n} ->', n)} None"
    ),
    "let*": lambda n: (
        f"let ( let* ) = Option.bind\nlet v = {joined(' ', 'let* x{n} = Some 1 in', n)} None"
    ),
    "else if": lambda n: f"let f x = {joined(' ', 'if x = {n} then {n} else', n)} 0",
    "else if, passed": lambda n: f"let f x = List.map ({'if x then succ else ' * n}pred)",
    "let in": lambda n: f"let v x0 = {joined(' ', 'let x{n} = x{m} + 1 in', n)} x{n}",
    "unused lets": lambda n: f"let rec v = {joined(' ', 'let rec x y = y in', n)} 1 :: v",
    "let and": lambda n: f"let rec f0 x = x and {joined(' and ', 'f{n} x = f{m} x', n)}",
    "sequence": lambda n: f"let v = {joined('; ', 'print_int {n}', n)}",
    "arguments": lambda n: f"let f {joined(' ', 'x{n}', n)} = 0\nlet v = f {joined(' ', '1', n)}",
    "number arms": lambda n: f"let f = function {joined(' | ', '{n} -> {n}', n)}",
    "string arms": lambda n: "let f = function " + joined(" | ", '"{n}", x -> x', n),
    "guarded arms": lambda n: f"let f = function {joined(' | ', 'x when x = {n} -> x', n)}",
    "repeated arms": lambda n: f"let f = function {joined(' | ', 'x -> x', n)}",
    "nested arms": lambda n: f"let f x = {joined(' ', 'match x with {n} -> 0 | _ ->', n)} 1",
    "or-pattern": lambda n: f"let f = function {joined(' | ', '{n}', n)} -> 1 | _ -> 0",
    "list pattern": lambda n: f"let f = function [{joined('; ', '{n}', n)}] as l -> l | [] -> []",
    "constructors": lambda n: variant(n) + f"let f = function {joined(' | ', 'C{n} x -> x', n)}",
    "missing arms": lambda n: variant(n) + "let f = function C1 x -> x",
    "pairs of arms": lambda n: (
        variant(n) + f"let f = function {joined(' | ', 'C{n} _, C{n} _ -> 1', n)} | _ -> 0"
    ),
    "fields": lambda n: (
        record(n)
        + f"let v = {{ {joined('; ', 'f{n} = 1', n)} }}\nlet s = {joined(' + ', 'v.f{n}', n)}\n"
        + f"let f {{ {joined('; ', 'f{n}', n)} }} = f1"
    ),
    "type group": lambda n: (
        f"type t0 = int and {joined(' and ', 't{n} = t{m} list', n // 100)}"
        + joined(" ", " and u{n} = C{n} of u{n}", n)
    ),
    "parametric group": lambda n: (
        "type " + joined(" and ", "'a t{m} = C{n} of 'a t{n}", n) + f" and 'a t{n} = 'a ref"
    ),
    "same field": lambda n: (
        "module M = struct "
        + joined("\n", "type t{n} = {{ x : int }}", n)
        + " end\nmodule N = M\nlet v = { N.x = 1 }"
    ),
    "structure": lambda n: (
        f"module M : sig {joined(' ', 'val x{n} : int', n)} end"
        f" = (struct {joined(' ', 'let x{n} = 1', n)} end)"
    ),
    "format": lambda n: f'let f () = Printf.printf "{"%d" * n}"',
}
