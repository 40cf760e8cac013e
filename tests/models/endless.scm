;;; A search that never ends: each state needs a longer one before it.

(herald "Endless" (limit 2000000000) (bound 250))

(defprotocol endless basic
  (defrole start
    (vars (s text))
    (trace (init (cat "never" s))))
  (defrole unlock
    (vars (s mesg))
    (trace (tran (cat "never" s) (cat "open" s))))
  (defrole pop-left
    (vars (s mesg))
    (trace (tran (cat "open" "left" s) (cat "open" s))))
  (defrole pop-right
    (vars (s mesg))
    (trace (tran (cat "open" "right" s) (cat "open" s))))
  (defrole look
    (vars)
    (trace (obsv (cat "open" "done")))))

(defskeleton endless
  (vars)
  (defstrand look 1))
