; a and b both end in y's cells.
(define x '(1 2 3))
(define y '(8 9))
(define a (++ x y))
(define b (++ '(4 5 6 7) y))

; This writes the last cell of y,
; but only a's history hears of it.
(++ a '(0))
(print b)
