; Four lists share the cells of x.
; ++ appends without copying.
(define x '(1 2 3))
(define y (++ x '(4 5 6)))
(define z (++ x '(7 8 9)))
(define w (++ y '(10 11 12)))

; Each print switches version.
(define (show-all)
  (print x) (print y)
  (print z) (print w))
(show-all)
(show-all)
