; In place, x would end in itself.
; The occur check copies instead.
(define x '(1 2 3))
(define y (++ x x))
(print x)
(print y)
