n = 11
column, up, down = ([False] * (2 * n + 1) for _ in range(3))
count = 0


def place(row: int) -> None:
    global count
    if row > n:
        count = count + 1
    else:
        for c in range(1, n + 1):
            if not column[c] and not up[row + c] and not down[row - c + n]:
                column[c] = up[row + c] = down[row - c + n] = True
                place(row + 1)
                column[c] = up[row + c] = down[row - c + n] = False


place(1)
print(count)
