-- The prelude, with the common operations of Data.List, Data.Maybe and Data.Char.
-- A full call of an operation that is defined by itself is a builtin.

infixr 9 .
infixl 9 !!
infixr 8 ^
infixl 7 *, `div`, `mod`, `quot`, `rem`
infixl 6 +, -
infixr 5 ++
infix 5 \\
infix 4 =:=, ==, /=, <, >, <=, >=, `elem`, `notElem`
infixr 3 &&
infixr 2 ||
infixr 0 $, $!, $!!, $#, $##, `seq`, &, &>, ?

data Bool = False | True
data List a = [] | a : List a
data Ordering = LT | EQ | GT
data Maybe a = Nothing | Just a
data Either a b = Left a | Right b

x =:= y = x =:= y
x & y = x & y
x &> y = x &> y
x + y = x + y
x - y = x - y
x * y = x * y
div x y = div x y
mod x y = mod x y
ensureNotFree x = ensureNotFree x
primInspect x what = primInspect x what

-- Comparison is structural: by the ranks of the roots, and then by the arguments.
primRank x = primInspect x 1
primOrder x y = primDecide (primInspect x 1 - primInspect y 1 == 0) x y
primDecide True x y = primFields (primInspect x 2) (primInspect y 2)
primDecide False x y = primInspect x 1 - primInspect y 1
primFields [] _ = 0
primFields (x:xs) (y:ys) = primNext (primOrder x y) xs ys
primNext order xs ys = if order == 0 then primFields xs ys else order
x == y = primOrder x y == 0
x /= y = primOrder x y /= 0
x < y = primOrder x y < 0
x > y = primOrder x y > 0
x <= y = primOrder x y <= 0
x >= y = primOrder x y >= 0
compare x y = let order = primOrder x y in if order < 0 then LT else if order == 0 then EQ else GT
min x y = if x <= y then x else y
max x y = if x >= y then x else y

x ? _ = x
_ ? y = y
failed | False = True
error _ = failed
undefined = failed
success = True
otherwise = True
unknown = x where x free
solve True = True
anyOf (x:xs) = x ? anyOf xs
constrEq x y = x =:= y
cond True x = x
ensureSpine xs = case xs of { [] -> []; y:ys -> y : ensureSpine ys }
seq x y | primRank x - primRank x == 0 = y
f $ x = f x
f $! x = seq x (f x)
f $# x = seq x (f x)
f $!! x | x =:= y = f y where y free
f $## x | x == x = f x
show x = (\y -> primInspect y 3) $## x
id x = x
const x _ = x
flip f x y = f y x
(.) f g x = f (g x)
curry f x y = f (x, y)
uncurry f p = f (fst p) (snd p)
until p f x = if p x then x else until p f (f x)
fst (x, _) = x
snd (_, y) = y
True && x = x
False && _ = False
True || _ = True
False || x = x
not True = False
not False = True

negate x = 0 - x
abs x = if x < 0 then 0 - x else x
signum x = if x < 0 then -1 else if x == 0 then 0 else 1
quot x y = signum x * signum y * div (abs x) (abs y)
rem x y = x - y * quot x y
divMod x y = (div x y, mod x y)
quotRem x y = (quot x y, rem x y)
subtract x y = y - x
even x = mod x 2 == 0
odd x = mod x 2 /= 0
gcd x y = if y == 0 then abs x else gcd y (mod x y)
lcm x y = if x * y == 0 then 0 else div (abs (x * y)) (gcd x y)
x ^ n | n == 0 = 1 | n > 0 = x * x ^ (n - 1)
fromIntegral x = x
fromInteger x = x
toInteger x = x
fromEnum x = primRank x
succ x = primLike x (primRank x + 1)
pred x = primLike x (primRank x - 1)
primLike x n = primLike x n
enumFrom x = x : enumFrom (succ x)
enumFromThen x y = map (primLike x) (iterate (+ (primRank y - primRank x)) (primRank x))
enumFromTo x y = let gap = primRank y - primRank x in if gap < 0 then [] else x : if gap == 0 then [] else enumFromTo (succ x) y
enumFromThenTo x y z = map (primLike x) (takeWhile (if y >= x then (<= primRank z) else (>= primRank z)) (enumFromThen (primRank x) (primRank y)))
ord c = primRank c
chr n = primLike 'a' n
isDigit c = c >= '0' && c <= '9'
isUpper c = c >= 'A' && c <= 'Z'
isLower c = c >= 'a' && c <= 'z'
isAlpha c = isUpper c || isLower c
isAlphaNum c = isAlpha c || isDigit c
isSpace c = elem c " \t\n\r"
toUpper c = if isLower c then chr (ord c - 32) else c
toLower c = if isUpper c then chr (ord c + 32) else c
digitToInt c | isDigit c = ord c - 48
intToDigit n | n >= 0 && n <= 9 = chr (n + 48)

head (x:_) = x
tail (_:xs) = xs
last [x] = x
last (_:y:ys) = last (y:ys)
init [_] = []
init (x:y:ys) = x : init (y:ys)
null [] = True
null (_:_) = False
[] ++ ys = ys
(x:xs) ++ ys = x : xs ++ ys
length [] = 0
length (_:xs) = 1 + length xs
(x:xs) !! n | n == 0 = x | n > 0 = xs !! (n - 1)
map _ [] = []
map f (x:xs) = f x : map f xs
filter _ [] = []
filter p (x:xs) = if p x then x : filter p xs else filter p xs
foldr _ z [] = z
foldr f z (x:xs) = f x (foldr f z xs)
foldl _ z [] = z
foldl f z (x:xs) = foldl f (f z x) xs
foldl' f z xs = foldl f z xs
foldl1 f (x:xs) = foldl f x xs
foldr1 _ [x] = x
foldr1 f (x:y:ys) = f x (foldr1 f (y:ys))
scanl f z xs = z : case xs of { [] -> []; y:ys -> scanl f (f z y) ys }
concat [] = []
concat (xs:xss) = xs ++ concat xss
concatMap _ [] = []
concatMap f (x:xs) = f x ++ concatMap f xs
reverse xs = onto [] xs where { onto ys [] = ys; onto ys (z:zs) = onto (z:ys) zs }
and xs = foldr (&&) True xs
or xs = foldr (||) False xs
any p xs = or (map p xs)
all p xs = and (map p xs)
sum xs = foldr (+) 0 xs
product xs = foldr (*) 1 xs
maximum xs = foldl1 max xs
minimum xs = foldl1 min xs
elem x xs = any (== x) xs
notElem x xs = all (/= x) xs
lookup _ [] = Nothing
lookup k ((x, y):rest) = if k == x then Just y else lookup k rest
iterate f x = x : iterate f (f x)
repeat x = x : repeat x
cycle xs = xs ++ cycle xs
replicate n x = if n <= 0 then [] else x : replicate (n - 1) x
take n xs = if n <= 0 then [] else fcase xs of { [] -> []; y:ys -> y : take (n - 1) ys }
drop n xs = if n <= 0 then xs else fcase xs of { [] -> []; _:ys -> drop (n - 1) ys }
splitAt n xs = (take n xs, drop n xs)
takeWhile _ [] = []
takeWhile p (x:xs) = if p x then x : takeWhile p xs else []
dropWhile _ [] = []
dropWhile p (x:xs) = if p x then dropWhile p xs else x : xs
span _ [] = ([], [])
span p (x:xs) = if p x then let (ys, zs) = span p xs in (x : ys, zs) else ([], x : xs)
break p xs = span (not . p) xs
zip xs ys = zipWith (,) xs ys
zip3 xs ys zs = zipWith3 (,,) xs ys zs
zipWith _ [] _ = []
zipWith _ (_:_) [] = []
zipWith f (x:xs) (y:ys) = f x y : zipWith f xs ys
zipWith3 f xs ys zs = zipWith id (zipWith f xs ys) zs
unzip ps = (map fst ps, map snd ps)
lines [] = []
lines (c:cs) = let (l, rest) = break (== '\n') (c:cs) in l : lines (drop 1 rest)
unlines ls = concatMap (++ "\n") ls
words s = case dropWhile isSpace s of { [] -> []; t -> let (w, rest) = break isSpace t in w : words rest }
unwords ws = intercalate " " ws

intersperse s xs = drop 1 (concatMap (\x -> [s, x]) xs)
intercalate s xss = concat (intersperse s xss)
nub [] = []
nub (x:xs) = x : nub (filter (/= x) xs)
delete _ [] = []
delete x (y:ys) = if x == y then ys else y : delete x ys
xs \\ ys = foldl (flip delete) xs ys
union xs ys = xs ++ (nub ys \\ xs)
intersect xs ys = filter (`elem` ys) xs
partition p xs = (filter p xs, filter (not . p) xs)
find p xs = listToMaybe (filter p xs)
findIndex p xs = listToMaybe [i | (i, x) <- zip [0 ..] xs, p x]
elemIndex x xs = findIndex (== x) xs
group xs = groupBy (==) xs
groupBy _ [] = []
groupBy same (x:xs) = let (ys, zs) = span (same x) xs in (x : ys) : groupBy same zs
inits xs = [] : case xs of { [] -> []; y:ys -> map (y :) (inits ys) }
tails xs = xs : case xs of { [] -> []; _:ys -> tails ys }
isPrefixOf xs ys = take (length xs) ys == xs
isSuffixOf xs ys = isPrefixOf (reverse xs) (reverse ys)
isInfixOf xs ys = any (isPrefixOf xs) (tails ys)
transpose xss = case filter (not . null) xss of { [] -> []; rows -> map head rows : transpose (map tail rows) }
permutations [] = [[]]
permutations (x:xs) = [y : p | (ys, y:zs) <- zip (inits (x:xs)) (tails (x:xs)), p <- permutations (ys ++ zs)]
insert x xs = insertBy (<=) x xs
insertBy _ x [] = [x]
insertBy leq x (y:ys) = if leq x y then x : y : ys else y : insertBy leq x ys
sort xs = sortBy (<=) xs
sortBy leq xs = foldr (insertBy leq) [] xs

maybe z _ Nothing = z
maybe _ f (Just x) = f x
either f _ (Left x) = f x
either _ g (Right y) = g y
isJust m = maybe False (const True) m
isNothing m = not (isJust m)
fromJust (Just x) = x
fromMaybe z m = maybe z id m
maybeToList m = maybe [] (: []) m
listToMaybe [] = Nothing
listToMaybe (x:_) = Just x
catMaybes ms = concatMap maybeToList ms
mapMaybe f xs = catMaybes (map f xs)
lefts es = [x | Left x <- es]
rights es = [y | Right y <- es]

-- Set functions. Comparing g with itself evaluates what it has captured, outside the set.
data Values a = Values [a] [a]
primValues g first = primValues g first
primSet g | g == g = Values (primValues g 1) (primValues g 0)
set0 f = primSet (\_ -> f)
set1 f x = primSet (\_ -> f x)
set2 f x y = primSet (\_ -> f x y)
set3 f x y z = primSet (\_ -> f x y z)
isEmpty (Values first _) = null first
notEmpty s = not (isEmpty s)
selectValue (Values [x] _) = x
chooseValue (Values _ xs) = anyOf xs
valueOf x (Values _ xs) = elem x xs
minValue (Values _ xs) = minimum xs
maxValue (Values _ xs) = maximum xs
sortValues (Values _ xs) = sort xs
sortValuesBy leq (Values _ xs) = sortBy leq xs
foldValues f z (Values _ xs) = foldr f z xs
mapValues f (Values first xs) = Values (map f first) (map f xs)
