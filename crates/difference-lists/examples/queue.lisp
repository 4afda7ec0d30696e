; Only the newest queue is used,
; so nothing is ever undone.
(define (push q v) (++ q (list v)))

(define (serve q n)
  (if (= n 0)
      q
      (serve (push (cdr q) (car q))
             (- n 1))))

(serve '(a b c) 5)
