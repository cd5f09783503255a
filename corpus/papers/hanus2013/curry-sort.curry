{-# :- source "Hanus 2013, §2.2" #-}
{-# :- shows "Choice, sharing and permutation sort." #-}

data Nat = O | S Nat
leq O _ = True
leq (S _) O = False
leq (S x) (S y) = leq x y

coin = 0 ? 1
double x = x + x

insert e [] = [e]
insert e (x:xs) = (e : x : xs) ? (x : insert e xs)
perm [] = []
perm (x:xs) = insert x (perm xs)
sorted [] = []
sorted [x] = [x]
sorted (x1:x2:xs) | leq x1 x2 =:= True = x1 : sorted (x2:xs)
psort xs = sorted (perm xs)

{-# ?- double coin #-}
{-# :- claim("Doubling a coin gives 0 and 2.", answers(run(ins, 1), ["0", "2"])) #-}

{-# ?- psort [S O, O] #-}
{-# :- claim("Only the sorted permutation is a value.", answers(run(ins, 2), ["[O,S O]"])) #-}
