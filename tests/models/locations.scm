;; A ticket in a location can be spent or refunded, once.
(defprotocol tickets basic
  (defrole issue
    (vars (t text) (l locn))
    (trace (stor l (cat "valid" t)) (send t))
    (uniq-orig t))
  (defrole spend
    (vars (t text) (l locn))
    (trace (load l (cat "valid" t)) (stor l "spent") (send "spent"))
    (gen-st (cat "valid" t)))
  (defrole refund
    (vars (t text) (l locn))
    (trace (load l (cat "valid" t)) (stor l "refunded") (send "refunded"))
    (gen-st (cat "valid" t)))
  (defrole inspect
    (vars (t text) (l locn))
    (trace (recv "inspect") (load l (cat "valid" t)))
    (gen-st (cat "valid" t))))

(defskeleton tickets
  (vars (t text))
  (defstrand spend 3 (t t))
  (comment "A spent ticket was issued"))

(defskeleton tickets
  (vars (t text))
  (defstrand spend 3 (t t))
  (defstrand refund 3 (t t))
  (comment "Both spent and refunded"))

(defskeleton tickets
  (vars (t text))
  (defstrand spend 3 (t t))
  (defstrand inspect 2 (t t))
  (precedes ((0 2) (1 0)))
  (comment "Still valid after it was spent"))

(defmacro (spent-and other arrows)
  (defbundle tickets
    (vars (t text) (l locn))
    (defstrand issue 1 (t t) (l l))
    (defstrand spend 3 (t t) (l l))
    other
    arrows))

(spent-and (defstrand refund 2 (t t) (l l)) (leadsto ((0 0) (1 0)) ((0 0) (2 0))))

(spent-and
  (^ (defstrand inspect 2 (t t) (l l)) (defadversary create "inspect")
     (defadversary pair "inspect" "spent") (defadversary sep "inspect" "spent"))
  (^ (messages ((3 0) (4 0)) ((1 2) (4 1)) ((4 2) (5 0)) ((5 1) (2 0)))
     (leadsto ((0 0) (1 0)) ((0 0) (2 1)))))

(spent-and
  (^ (defstrand inspect 2 (t t) (l l)) (defadversary create "inspect"))
  (^ (messages ((3 0) (2 0))) (leadsto ((0 0) (1 0)) ((0 0) (2 1)))))
