; Grows two versions n appends apart, then reads them in turn 20,000 times.
(define n 1000)
(define (grow l i) (if (= i 0) l (grow (++ l (list i)) (- i 1))))
(define x '(0))
(define a (grow x (/ n 2)))
(define b (grow x (/ n 2)))
(define (alternate i) (if (= i 0) 'done (begin (cdr a) (cdr b) (alternate (- i 1)))))
(alternate 20000)
