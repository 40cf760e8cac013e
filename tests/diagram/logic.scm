; A goal that fails, channels, a location, a fact and an operator of the model's own.
(defprotocol notary basic
  (defrole client
    (vars (a b name) (n text) (ask answer chan))
    (trace (send ask (cat a n)) (recv answer (seal n (privk b))))
    (uniq-orig n))
  (defrole notary
    (vars (a b name) (n text) (ask answer chan) (book locn) (old mesg))
    (trace (recv ask (cat a n)) (load book old) (stor book n) (send answer (seal n (privk b))))
    (facts (licensed b)))
  (lang (seal sign)))

(defgoal notary
  (forall ((a b name) (answer chan) (z strd))
    (implies
      (and (p "client" z 2) (p "client" "a" z a) (p "client" "b" z b)
        (p "client" "answer" z answer) (auth answer) (non (privk b)))
      (exists ((y strd)) (and (p "notary" y 4) (p "notary" "a" y a))))))
