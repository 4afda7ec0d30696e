; Pushes n elements at the back of a queue, then adds them up from the front.
(define n 100000)
(define (fill q i) (if (> i n) q (fill (++ q (list i)) (+ i 1))))
(define (drain q sum) (if (null? q) sum (drain (cdr q) (+ sum (car q)))))
(drain (fill () 1) 0)
