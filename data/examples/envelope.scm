;;; Mark Ryan's Envelope Protocol, as modelled by Guttman, Liskov, Ramsdell
;;; and Rowe.  Alice seals a secret v with a TPM.  Her parent may extend the
;;; TPM's register with "obt" and obtain v, or with "ref" and get a quote that
;;; proves v will never be read, but cannot do both.
;;; The proof rests on the No State Split axiom.

(herald "Envelope Protocol" (bound 20) (limit 5000))

(defprotocol envelope basic
  (defrole alice
    (vars (v n text) (sid data) (esk skey) (k aik tpmk akey))
    (trace
      (send (cat "sess" tpmk (enc esk tpmk)))
      (recv (cat "sess" sid))
      (send (enc "ext" n sid esk))
      (send (cat "create" (hash "obt" (hash n "s0"))))
      (recv (enc "created" k (hash "obt" (hash n "s0")) aik))
      (send (enc v k)))
    (uniq-orig v n esk)
    (non-orig aik (invk tpmk)))
  (defrole boot
    (vars)
    (trace
      (recv "boot")
      (init "s0")))
  (defrole reboot
    (vars (s mesg))
    (trace
      (recv "boot")
      (tran s "s0")))
  (defrole create-key
    (vars (s mesg) (k aik akey))
    (trace
      (recv (cat "create" s))
      (send (enc "created" k s aik)))
    (uniq-orig k)
    (non-orig (invk k) aik))
  (defrole quote
    (vars (n s mesg) (aik akey))
    (trace
      (recv (cat "quote" n))
      (obsv s)
      (send (enc "quote" s n aik)))
    (non-orig aik))
  (defrole extend
    (vars (n s mesg) (sid data) (esk skey) (tpmk akey))
    (trace
      (recv (cat "sess" tpmk (enc esk tpmk)))
      (send (cat "sess" sid))
      (recv (enc "ext" n sid esk))
      (tran s (hash n s)))
    (uniq-orig sid)
    (non-orig (invk tpmk)))
  (defrole decrypt
    (vars (m s mesg) (k aik akey))
    (trace
      (recv (cat "dec" (enc m k)))
      (recv (enc "created" k s aik))
      (obsv s)
      (send m))
    (non-orig aik)))

(defskeleton envelope
  (vars (v n text) (k aik akey))
  (defstrand alice 6 (v v) (n n) (k k) (aik aik))
  (deflistener v)
  (deflistener (enc "quote" (hash "ref" (hash n "s0")) (enc v k) aik))
  (comment "Can the parent get both the secret and the refusal?"))
