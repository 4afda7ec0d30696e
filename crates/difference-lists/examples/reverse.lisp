; Quadratic with ordinary append,
; linear with append in place.
(define (reverse l)
  (if (null? l)
      ()
      (++ (reverse (cdr l))
          (list (car l)))))

(reverse '(1 2 3 4 5 6))
