; a and b are four appends apart,
; and are read in turn.
(define x '(0))
(define a (++ (++ x '(1)) '(2)))
(define b (++ (++ x '(3)) '(4)))

(define (alternate n)
  (if (= n 0)
      'done
      (begin (cdr a) (cdr b)
             (alternate (- n 1)))))
(alternate 3)
