{-# :- source "Hanus 2013, §3.1 to §3.4" #-}
{-# :- shows "Overlapping rules, constraints as values, and a set function." #-}

f 0 [] = 0
f x (y:ys) = y
bottom = bottom

g x = 0
g 1 = 1

allValid :: [Success] -> Success
allValid = foldr (&) success

decOrInc x = (x-1) ? (x+1)

{-# ?- f bottom [1] #-}
{-# :- claim("The first argument of f is not evaluated (Example 8).", answers(run(ins, 1), ["1"])) #-}

{-# ?- g 1 #-}
{-# :- claim("Both rules of g apply (Example 8).", answers(run(ins, 2), ["0", "1"])) #-}

{-# ?- allValid [x =:= 2] where x free #-}
{-# :- claim("A list of constraints is one constraint.", answers(run(ins, 3), ["{x=2} True"])) #-}

{-# ?- sortValues (set1 decOrInc 3) #-}
{-# :- claim("The choice of decOrInc is inside the set.", answers(run(ins, 4), ["[2,4]"])) #-}

{-# ?- sortValues (set1 decOrInc (2?5)) #-}
{-# :- claim("The choice of the argument gives two sets.", answers(run(ins, 5), ["[1,3]", "[4,6]"])) #-}
