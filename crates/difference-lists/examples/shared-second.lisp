; a and b both end in y's cells.
(define y '(8 9))
(define a (++ '(1) y))
(define b (++ '(2) y))

; This writes the last cell of y,
; but only a's history hears of it.
(define c (++ a '(3)))
(print b)
