def main(n: int) -> None:
    a, b, c = ([[0] * (n + 1) for _ in range(n + 1)] for _ in range(3))
    for i in range(1, n + 1):
        for j in range(1, n + 1):
            a[i][j] = (i + j) % 10
            b[i][j] = i * j % 7
    for i in range(1, n + 1):
        for j in range(1, n + 1):
            s = 0
            for k in range(1, n + 1):
                s = s + a[i][k] * b[k][j]
            c[i][j] = s
    s = 0
    for i in range(1, n + 1):
        s = s + c[i][i]
    print(s)


main(200)
