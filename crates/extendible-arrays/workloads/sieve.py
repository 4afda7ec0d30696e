def main(n: int) -> None:
    flags = [False] * (n + 1)
    for _ in range(10):
        for i in range(2, n + 1):
            flags[i] = True
        count = 0
        for i in range(2, n + 1):
            if flags[i]:
                count = count + 1
                j = i + i
                while j <= n:
                    flags[j] = False
                    j = j + i
    print(count)


main(200000)
