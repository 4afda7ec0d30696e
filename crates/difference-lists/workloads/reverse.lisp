; Reverses a list of n elements by appending each to the back.
(define n 100000)
(define (down i l) (if (= i 0) l (down (- i 1) (cons i l))))
(define (reverse l) (if (null? l) () (++ (reverse (cdr l)) (list (car l)))))
(car (reverse (down n ())))
