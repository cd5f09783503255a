-- Programs of the kinds that Curry's tutorials have. Each comment that begins
-- with "?" is a goal, and gives its answers after "==>".
module Tutorial where

import Data.List (nub, sort)
import qualified Data.Maybe as M

-- Hanus 2013, §2
data Nat = O | S Nat
  deriving (Eq, Ord)

add :: Nat -> Nat -> Nat
add O     y = y
add (S x) y = S (add x y)

coin = 0 ? 1
double x = x + x
lastc l | xs ++ [e] =:= l = e where xs, e free
-- ? xs ++ [x] =:= [1,2,3] where xs, x free ==> {xs=[1,2], x=3} True
-- ? add x y =:= S O where x, y free ==> {x=O, y=S O} True ; {x=S O, y=O} True
-- ? double coin ==> 0 ; 2
-- ? lastc [failed, 3] ==>

-- Hanus 2013, §3.1, §3.2 and §5.2
g x = 0
g 1 = 1
allValid :: [Success] -> Success
allValid = foldr (&) success
last (xs ++ [e]) = e
twice (_ ++ [x] ++ _ ++ [x] ++ _) = x
-- ? g 1 ==> 0 ; 1
-- ? allValid [x + 1 =:= y, x =:= 2] where x, y free ==> {x=2, y=3} True
-- ? last [failed, 3] ==> 3
-- ? twice "abcb" ==> 'b'

data Person = Ann | Bob | Cai | Dee
mother Cai = Ann
mother Dee = Cai
father Dee = Bob
parent p = mother p ? father p
-- ? parent (parent Dee) ==> Ann
-- ? mother c =:= Cai where c free ==> {c=Dee} True

data Colour = Red | Green deriving Eq
colour = Red ? Green
colouring | a /= b && b /= c = (a, b, c)
  where a = colour
        b = colour
        c = colour
-- ? colouring ==> (Green,Red,Green) ; (Red,Green,Red)

perm []     = []
perm (x:xs) = put (perm xs)
  where put ys     = x : ys
        put (y:ys) = y : put ys
sorted l = case l of
  x : r@(y:_) | x <= y    -> x : sorted r
              | otherwise -> failed
  _ -> l
-- ? sorted (perm [3,1,2]) ==> [1,2,3]

primes = sieve [2 ..]
  where sieve (p:xs) = p : sieve [x | x <- xs, x `mod` p > 0]
-- ? take 5 primes ==> [2,3,5,7,11]
-- ? foldl (flip (:)) [] (map (\(a, b) -> a * b) (zip [1 ..] [10, 8 .. 6])) ==> [18,16,10]
-- ? let ones = 1 : ones; (a, _) = splitAt 2 ones in a ==> [1,1]
-- ? (sort (nub "banana"), M.fromMaybe 0 (lookup 'b' [('b', -2)]), S O > O, show [Just 1]) ==> ("abn",-2,True,"[Just 1]")

data Message = Deposit Int | Balance Int
account n messages = case messages of
  []              -> success
  Deposit a : r -> account (n + a) r
  Balance b : r -> b =:= n & account n r
-- ? account 0 s & s =:= [Deposit 5, Deposit 2, Balance b] where s, b free ==> {s=[Deposit 5,Deposit 2,Balance 7], b=7} True

infixl 6 :+
data Exp = Lit Int | Exp :+ Exp
evalTo e = Lit 0 :+ e ? e :+ Lit 0
simplify (evalTo x) = x
-- ? simplify (Lit 1 :+ Lit 2 :+ Lit 0) ==> Lit 1 :+ Lit 2

-- Hanus 2013, §3.4
decOrInc x = (x-1) ? (x+1)
queens n | isEmpty (set1 unsafe p) = p where p = perm [1 .. n]
unsafe (_ ++ [x] ++ y ++ [z] ++ _) = abs (x - z) =:= length y + 1
-- ? sortValues (set1 decOrInc (2 ? 5)) ==> [1,3] ; [4,6]
-- ? (minValue (set0 coin), notEmpty (set2 (?) 1 2)) ==> (0,True)
-- ? queens 4 ==> [2,4,1,3] ; [3,1,4,2]

main :: IO ()
main = do
  let n = double 2
  print n
