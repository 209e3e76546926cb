let start = "eight by" ++ "tes" in
let one = start ++ "1" in
(one, start ++ "2", start ++ start)
%=> {Tuple("eight bytes1", "eight bytes2", "eight byteseight bytes", _X)}
