; a and b are four appends apart,
; and are read in turn.
(define x '(0 1))
(define a (++ (++ x '(2 3)) '(4 5)))
(define b (++ (++ x '(6 7)) '(8)))

(define (alternate n)
  (if (= n 0)
      'done
      (begin (cdr a) (cdr b)
             (alternate (- n 1)))))
(alternate 3)
