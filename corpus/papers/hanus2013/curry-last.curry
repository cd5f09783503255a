{-# :- source "Hanus 2013, §2.1 and §5.2" #-}
{-# :- shows "A functional pattern evaluates less than a strict equation." #-}

[] ++ ys = ys
(x:xs) ++ ys = x : xs++ys

lastc l | xs++[e] =:= l = e where xs,e free

last (xs ++ [e]) = e

{-# ?- xs ++ [e] =:= [1,2,3] where xs, e free #-}
{-# :- claim("Solving the equation splits off the last element.", answers(run(ins, 1), ["{xs=[1,2], e=3} True"])) #-}

{-# ?- lastc [failed,3] #-}
{-# :- claim("With strict equality, an element without a value makes it fail.", answers(run(ins, 2), [])) #-}

{-# ?- last [failed,3] #-}
{-# :- claim("With the functional pattern, the result is 3.", answers(run(ins, 3), ["3"])) #-}
