engine-title = 拡張可能配列
    .about = 要素を 1 つも動かさずに、Pascal の配列をどの方向にも拡張します。
engine-paper = 都司達夫・井口雅彦・渡辺勝正「拡張可能配列の一実現方式と Pascal 言語への組込み」
source-title = Pascal プログラム
level = 使用中の語数

strategy-history = 経歴表
    .about = 拡張のたびに部分配列を一つ割り付け、経歴が最新のものを要素の持ち主とします。
strategy-index-array = index-array 方式
    .about = Otoo と Merrett の方式で、番地が最大のものを選びます。解放済みの領域が再利用されると誤ります。
strategy-realloc = 再配置
    .about = 配列全体を割り付け直して全要素を移すので、要素への参照が無効になります。
option-allocator = 割付け方式
    .about = first-fit は収まる空き領域のうち最も低い番地を使い、monotone は領域を再利用しません。
option-more-input = 追加の入力
    .about = ask にすると、入力の終わりに来たプログラムは次の行を待ち、eof は真になりません。

grain-instruction = 命令ごと
grain-array = 配列操作ごと
grain-statement = 文ごと
grain-call = 呼出しごと

counter-instructions = 実行命令数
counter-array_words = 配列の語数
counter-elements_moved = 移動した要素
counter-extensions = 拡張回数
counter-peak_array_words = 配列の最大語数
counter-heap_words = ヒープの語数

mark-extension = 拡張
mark-shrink = 縮小
mark-move = 再配置
mark-copy = コピー
mark-stop = 停止

example-figure-3 = 3×4 から 7×7 へ
    .about = 論文の図 3。7 回拡張してから v[5, 6] の番地を求めます。
example-week = 曜日の添字
    .about = 論文の例 1。列挙型の第 2 次元だけが拡張可能です。
example-letters = 文字と負の添字
    .about = 論文の例 2。大きな初期配列を両端へ拡張します。
example-downwards = 下限方向への拡張
    .about = 1 要素から、下限と上限の両方向へ一周ずつ拡張します。
example-three-dimensions = 3 次元配列
    .about = 部分配列は平面になり、各断面を横切ります。
example-graph = 成長するグラフ
    .about = 論文の図 7 にならい、一つの手続きが形の違う二つの隣接行列を入力から作ります。
example-reused-block = 経歴が必要な理由
    .about = 後の部分配列が低い番地の空きに入るため、最大の番地を選ぶと誤ります。
example-moved-element = 要素を動かせない理由
    .about = 変数引数が指している要素を、再配置が動かしてしまいます。
example-linked-list = 通常の Pascal：整列リスト
    .about = 拡張可能配列を使わずに、フレーム、変数引数、レコード、ポインタを見ます。
example-figure-10a = 図 10 (a)：固定配列
    .about = 比較の基準。11 命令の代入を 1 万回行います。
example-figure-10b = 図 10 (b)：拡張なし
    .about = 初期配列を拡張限界と同じ大きさにします。
example-figure-10c = 図 10 (c)：1 要素から
    .about = 最悪の場合で、部分配列は 198 個になります。
example-figure-10d = 図 10 (d)：80×80 から
    .about = 平均的な場合で、部分配列は 40 個です。
example-figure-10e = 図 10 (e)：変数引数
    .about = 仮引数を通して表を引くので、15 命令になります。
example-figure-10f = 図 10 (f)：値引数
    .about = 手続きは自分のコピーを拡張し、終了時に解放します。

## Compile errors

empty-source = プログラムがありません。たとえば program hello(output); begin writeln('Hello') end. と書きます。
unclosed-comment = この注釈が閉じていません。
unclosed-string = この文字列が行内で閉じていません。
stray-character = 文字 { $text }（{ $point }）は Pascal では使えません。
number-too-large = { $text } は数が大きすぎます。
turbo = { $text } は Turbo Pascal の機能で、標準 Pascal にはありません。
typed-constant = { $text } のような型付き定数は Turbo Pascal の機能で、標準 Pascal にはありません。
type-cast = { $text } への型キャストは Turbo Pascal の機能で、標準 Pascal にはありません。
expected = ここには { $text } ではなく { $wanted } が必要です。
expected-name = ここには { $text } ではなく名前が必要です。
expected-value = ここには { $text } ではなく値が必要です。
expected-label = ラベルは { $text } ではなく数で書きます。
ends-early = プログラムが途中で終わっています。最後は end とピリオドです。
stray-else = この else に対応する if がありません。else の前のセミコロンは if 文を終わらせます。
stray-hash = { $text } は extend と初期配列の範囲にだけ書けます。文字コードの表記は標準 Pascal にはありません。
undeclared = { $text } は宣言されていません。
declared-twice = { $text } が二重に宣言されています。
not-constant = { $text } は定数ではありません。
not-type = { $text } は型ではありません。
not-variable = ここには { $text } ではなく変数が必要です。
no-value = { $text } は値を持たないので、式には書けません。
value-unused = { $text } は関数なので、値を使う必要があります。
mismatch = { $text } の型は { $found } ですが、{ $wanted } が必要です。
not-number = { $text } の型は { $found } ですが、数が必要です。
not-ordinal = ここには { $found } ではなく順序型が必要です。
not-array = { $text } の型は { $found } で、添字は付けられません。
not-record = { $text } の型は { $found } で、レコードではありません。
not-pointer = { $text } の型は { $found } で、ポインタではありません。
not-extendible = { $text } の型は { $found } で、拡張可能配列ではありません。
no-field = { $found } にフィールド { $text } はありません。
bad-operands = { $text } の演算子は { $found } と { $wanted } には使えません。
bad-logic = and と or の被演算子は { $found } と { $wanted } ではなく論理型です。比較は括弧で囲みます。
empty-range = 範囲 { $text } は下限が上限より大きく、空です。
set-too-large = 集合の要素は 0..255 に収まる必要がありますが、{ $text } は収まりません。
file-in-file = ファイルの成分をファイルにはできません。
file-copied = ファイルは代入も値渡しもできません。
unreadable = テキストから読めるのは整数、実数、文字だけで、{ $found } は読めません。
unwritable = { $found } 型の値はテキストに書けません。
decimals = 小数部の桁数を指定できるのは実数だけで、{ $found } には指定できません。
argument-count = { $text } の引数は { $count } 個でなければなりません。
routine-differs = { $text } は、ここで必要な引数と結果を持つ手続き・関数ではありません。
heading-differs = { $text } の頭部が forward 宣言と一致しません。
no-body = { $text } は forward 宣言されていますが、本体がありません。
bad-result = 関数は { $text } を返せません。結果は順序型、実数型、ポインタ型のいずれかです。
parameter-type = 仮引数の型は、型名か、array[lo..hi: integer] of real のような整合配列で書きます。
conformant-copied = 整合配列 { $text } は大きさが決まっていないので、値引数としては渡せません。仮引数を var にしてください。
conformant-differs = { $text } の型は { $found } ですが、直前の { $wanted } 型の実引数と上下限を共有しています。
conformant-outside = { $text } の添字 { $found } は、仮引数の上下限の型 { $wanted } に収まりません。
frame-too-large = ここの変数は上限の 512 MiB を超えます。拡張可能配列の表は、拡張限界までの添字ごとに 2 語を使います。
label-undeclared = ラベル { $text } は label 部で宣言されていません。
label-unset = { $text } の飛び先の文がありません。
goto-inwards = { $text } は for 文または with 文の外から中へ飛び込んでいます。
case-twice = { $value } がこの case 文で二度使われています。
bad-control = { $text } は for 文の制御変数にできません。ブロックの順序型変数が必要です。
control-changed = { $text } は for 文の制御変数なので、その中では変更できません。
extendible-in-record = フィールドの大きさは固定なので、拡張可能配列はレコードの成分にできません。
extendible-in-array = 拡張可能配列は配列の要素にできません。すべての次元を一組の角括弧に書きます。
extendible-in-file = 拡張可能配列はファイルの成分にできません。
extendible-pointer = 初期配列と表 T はスタックに置くので、拡張可能配列 { $text } をポインタで指すことはできません。
extendible-assigned = 拡張可能配列 { $text } には一括で代入できません。値渡しにするか、要素ごとにコピーします。
initial-count = 拡張可能配列の変数には、ea(1..3, #) のように各次元（ここでは { $count } 個）の範囲か # で初期配列を指定します。
initial-fixed = 第 { $dimension } 次元は拡張可能でなく、常に { $range } です。# と書きます。
initial-outside = { $text } は第 { $dimension } 次元の拡張限界 { $range } を超えています。
subscript-count = この拡張可能配列の要素には、次元ごとに一つ、計 { $count } 個の添字が必要です。
no-dimension = 第 { $text } 次元はありません。この配列の次元は 1 から { $count } までです。

## Run-time errors and faults

outside-bounds = 添字 { $value } は第 { $dimension } 次元の現在の範囲 { $range } の外です。
outside-array = 添字 { $value } は第 { $dimension } 次元の範囲 { $range } の外です。
outside-range = 値 { $value } は範囲 { $range } の外です。
outside-set = { $value } は { $range } の集合の要素にできません。
past-limits = 第 { $dimension } 次元は { $value } まで拡張できません。拡張限界は { $range } です。
fixed-dimension = 第 { $dimension } 次元は { $range } に固定されていて、{ $value } まで拡張できません。
nothing-to-shrink = 取り消せる拡張がありません。残っているのは初期配列だけです。
too-wide = 整数のあふれです。{ $value } は maxint を超えるので { $text } に入りません。
overflow = あふれです。{ $text } の結果が大きすぎます。
division-by-zero = { $text } は 0 で割っています。
negative-modulus = { $text } で mod の右側が負です。
no-real-result = この引数では { $text } は実数の値を持ちません。
no-case = この case 文に { $value } の選択肢はありません。
nil-pointer = { $text } のポインタは nil で、どの変数も指していません。
wild-pointer = { $text } のポインタは new で作られたものではありません。
dangling = { $text } は解放済みの { $address } 番地を使っています。
file-closed = このファイルはまだ作られていません。先に rewrite が必要です。
file-read = このファイルは読み込み中なので、書き込めません。
file-written = このファイルは書き込み中です。読む前に reset が必要です。
standard-file = input は読み込み専用、output は書き込み専用です。
past-end = 入力またはファイルの終わりを越えて読もうとしています。
not-a-number = 数を読むはずの位置に { $found } があります。
wrong-partial = { $text } は番地 { $chosen_at } が最大の { $chosen } に送られましたが、実際は後から { $owner_at } に割り付けられた { $owner } にあります。
moved-element = { $text } は { $address } 番地の要素を指していますが、配列は再配置されて、もうそこにはありません。

## The stage

p-code = P コード
registers = レジスタとスタック
pinned = 固定表示
title-arrays = 配列
title-data = 配列とヒープ
title-heap = ヒープ
title-memory = 部分配列
title-initial = スタック: { $name } は { $start }、表 T は { $table }
title-partials = ヒープ: ヘッダ付きの部分配列 { $count } 個
title-block = ヒープ: { $name } 全体が { $address }
title-address = 番地
title-stack = スタック · 新しいフレームが先
no-arrays = 今は配列がありません
no-records = new で作った変数は今はありません
array-as = { $name }（別名 { $aliases }）
alias = { $name } は { $place }
hole = 空き { $words } 語
note-initial = 今は初期配列だけです。
note-moved = 領域は一つ。移動は累計 { $count } 要素。
note-latest = 最新の部分配列：ヘッダ { $header } 語と { $count } 要素
note-in-initial = どの添字にも経歴がなく、初期配列内です。
note-in-block = 一つの領域に行ごとに並びます。
note-wrong = これは { $chosen } ですが、要素は後の { $owner } にあります。
note-alone = 要素だけで数えると { $sum }
hint-entry = { $at } 番地の表の項目。この添字は経歴 { $history } の拡張で加わり、部分配列は { $address } にあります。
hint-element = { $name }（{ $address } 番地）：{ $value }
hint-partial = 経歴 { $history } の部分配列（{ $address } 番地）
hint-low = ヘッダ（{ $address } 番地）：添字の下限
hint-stride = ヘッダ（{ $address } 番地）：成分のサイズ
hint-free = { $words } 語の空き領域
hint-array = { $address } 番地の配列 { $name }。
hint-frame = { $address } 番地にある { $name } のフレーム。
hint-result = { $name } の結果（{ $address } 番地）
hint-variable = { $name }: { $type }（{ $address } 番地）
hint-reference = var { $name }: { $type }。{ $address } 番地に実引数の番地が入っています。
hint-record = new で作られた { $type }（{ $address } 番地）

## Narration

say-start = プログラムは P コードに翻訳され、フレームのスタックとヒープの上で動きます。
    .lead = 準備完了。
say-start-arrays = 拡張可能配列はスタック上の初期配列から始まり、extend がヒープ上に継ぎ足していきます。
    .lead = 準備完了。
say-finish = プログラムは最後まで実行されました。
    .lead = 終了。
say-stop = { $why }
    .lead = 停止。
say-set-up = { $array } の表 T を初期化します。初期配列 { $shape } には項目が要らないので、まだ空です。
    .lead = 初期化。
say-copy = { $array } は値引数なので、1 要素から実引数の大きさまで拡張し、{ $count } 個の要素をコピーします。
    .lead = コピー。
say-move = { $array } の形が変わるとアドレス関数も変わるため、{ $count } 個の要素を { $address } 番地の領域へ移します。
    .lead = 再配置。
say-extend = 第 { $dimension } 次元の添字 { $index } に { $count } 要素の部分配列 { $partial } を { $address } 番地に割り付けるので、{ $array } の要素は動きません。
    .lead = 拡張。
say-shrink = { $partial } は { $array } の最新の拡張なので、解放すると第 { $dimension } 次元の添字 { $index } だけがなくなります。
    .lead = 縮小。
say-index-added = 添字 { $index } は { $array } の第 { $dimension } 次元の範囲内で、表によれば { $partial } で加わったものです。
    .lead = 表引き。
say-index-initial = 第 { $dimension } 次元の添字 { $index } は { $array } の初期配列の範囲内なので、経歴はありません。
    .lead = 表引き。
say-index-checked = 添字 { $index } は { $array } の第 { $dimension } 次元の現在の範囲内です。
    .lead = 検査。
say-latest = { $element } は経歴が最新の拡張（{ $comparison }）で生まれたので、{ $partial } の中の { $address } 番地にあります。
    .lead = 番地計算。
say-greatest = 最大の番地を最新とみなす（{ $comparison }）ので、{ $element } は { $partial } の中の { $address } 番地です。
    .lead = 番地計算。
say-in-initial = { $element } のどの添字にも経歴がないので、通常のアドレス関数で初期配列の { $address } 番地が求まります。
    .lead = 番地計算。
say-in-block = 配列全体が一つの領域なので、通常のアドレス関数で { $element } の { $address } 番地が求まります。
    .lead = 番地計算。
say-no-growth = 配列はすでにこの範囲を含むので、{ $text } は何も割り付けません。
    .lead = 拡張。
say-table = { $op } は、{ $text } を引く表を見つけるために { $top } を積みます。
    .lead = 表。
say-share = { $op } は、要素が初期配列にある場合に備えて、この次元の変位を番地に加えます。
    .lead = 添字。
say-index = 成分は順に並んでいるので、{ $op } は添字に成分の大きさを掛けて加え、{ $top } 番地を得ます。
    .lead = 添字。
say-conformant = { $op } は実引数と一緒に渡された上下限で添字を検査し、{ $top } 番地を得ます。
    .lead = 添字。
say-dimension = { $op } は { $value } を積みます。{ $text } の次元ごとに、下限、上限、成分の大きさを渡します。
    .lead = 積む。
say-keep = { $op } は、{ $text } を一度だけ評価するために一時セルに保存します。
    .lead = 保存。
say-bound = 繰返しの限界は一度しか求めないので、{ $op } は一時セルから { $value } を積みます。
    .lead = 読出し。
say-unstated = { $op } は、この範囲や幅を指定しないという印を積みます。
    .lead = 積む。
say-constant = 命令はオペランドをスタックから取るので、{ $op } は定数 { $value } を積みます。
    .lead = 積む。
say-file = 読み書きはスタックトップのファイルに対して行うので、{ $op } はその番地を積みます。
    .lead = ファイル。
say-address = { $text } は値ではなく場所として必要なので、{ $op } はその番地 { $top } を求めます。
    .lead = 番地。
say-reference = { $text } は番地を通して参照するので、{ $op } はその番地 { $top } を取り出します。
    .lead = 番地。
say-load = { $name } の値が必要なので、{ $op } は { $address } 番地の { $value } をオペランドスタックに積みます。
    .lead = 読出し。
say-store = { $name } の新しい値 { $value } が求まったので、{ $op } はそれを { $address } 番地に書き込みます。
    .lead = 代入。
say-not-nil = { $text } は nil ではなく { $value } なので、たどれます。
    .lead = 検査。
say-check = { $text } は範囲を外れてはならないので、{ $op } は使う前に { $value } を調べます。範囲内です。
    .lead = 検査。
say-step = { $text } は決まった量を足すか引くだけなので、{ $op } はスタックトップをその場で { $value } にします。
    .lead = 計算。
say-float = { $text } では実数が必要なので、{ $op } が整数を変換します。
    .lead = 変換。
say-compute = { $text } に必要な値がスタックにそろったので、{ $op } はそれらを結果の { $value } に置き換えます。
    .lead = 計算。
say-loop-runs = { $text } の制御変数にはまだ取る値があるので、{ $op } は true になり、本体を実行します。
    .lead = 判定。
say-loop-ends = { $text } の制御変数にはもう取る値がないので、{ $op } は false になり、ループを抜けます。
    .lead = 判定。
say-true = { $text } の条件が成り立つので、次の命令へ進みます。
    .lead = 判定。
say-false = { $text } の条件が成り立たないので、命令 { $target } へ飛びます。
    .lead = 判定。
say-jump = { $text } のこの部分が終わったので、命令 { $target } から実行を続けます。
    .lead = ジャンプ。
say-case = { $text } の値により、命令 { $target } の選択肢へ進みます。
    .lead = 選択。
say-goto = { $text } は、ラベルを持つ { $routine } より上のフレームをすべて捨てます。
    .lead = 脱出。
say-mark = { $op } は { $text } のフレームを作り始め、戻るためのリンクを書きます。
    .lead = マーク。
say-call = { $text } の引数が新しいフレームにそろったので、{ $routine } に入ります。
    .lead = 呼出し。
say-routine = { $text } は、自分の変数に届くように静的リンクとともに渡されます。
    .lead = 積む。
say-enter = { $routine } のフレームは、変数のためにスタックを { $words } 語使います。
    .lead = 入口。
say-reserve = { $op } は、式の計算用にフレームの上へ { $words } 語を確保します。
    .lead = 入口。
say-return = 手続きが終わったのでフレームを捨て、{ $routine } に戻ります。
    .lead = 復帰。
say-result = 関数が終わったのでフレームを捨て、{ $value } を { $routine } に返します。
    .lead = 復帰。
say-release = フレームとともに拡張可能配列もなくなるので、ヒープ上の { $words } 語を解放します。
    .lead = 復帰。
say-new = { $name } は、部分配列と同じヒープから { $address } 番地の領域を取ります。
    .lead = 割付け。
say-dispose = { $text } は領域を解放するので、そこを指すポインタは無効になります。
    .lead = 解放。
say-open = ファイルは先頭からしか読み書きできないので、{ $text } は先頭に移ります。
    .lead = オープン。
say-advance = 読んだ部分は使い終えたので、{ $text } はファイルをその先へ進めます。
    .lead = 入力。
say-read = { $text } に入れる値が必要なので、{ $op } はファイルから { $value } を読みます。
    .lead = 入力。
say-write = { $text } の次の項目が求まったので、{ $op } はそれをファイルに書き出します。
    .lead = 出力。

## Questions

ask-owner = { $element } はどの配列の中にあるでしょうか。
ask-greatest = index-array 方式では、{ $element } はどの配列にあるとみなされるでしょうか。
ask-address = 配列全体は { $start } 番地からの一つの領域です。{ $element } は何番地にあるでしょうか。
ask-moved = { $text } で移動する要素はいくつでしょうか。
ask-test = { $text } は成り立つでしょうか。
ask-loop = ループ { $text } は、次に本体を実行するでしょうか。
ask-target = { $text } への代入で変わる変数はどれでしょうか。
choice-initial = 初期配列
choice-yes = はい
choice-no = いいえ

## The program level

title-calls = 呼び出し · 新しいものが先
title-evaluating = 評価中
no-statement = なし
call-done = 終了
operands = 演算スタック{ $is ->
        [empty] : 空
       *[other] { $under ->
            [0] { ":" }
           *[other] : ほか { $under } 個、
        }
    }
operand-mark = 呼び出しの印
operand-set = 集合
hint-operand = { $text } のための、{ $address } にある値です。右端がスタックの先頭です。
tell-start = { $program } を、主プログラムの最初の文から実行します。
    .lead = 準備完了。
tell-both = { $first }、{ $rest }
tell-alias = { $name } は { $place }
tell-call = { $call } を呼び出します。{ $has ->
        [aliases] この中では、{ $aliases } のことです。
       *[other] { "" }
    }
    .lead = 呼び出し。
tell-result = { $call } が { $caller } に { $value } を返します。
    .lead = 復帰。
tell-return = { $call } が終わったので、{ $caller } に戻ります。
    .lead = 復帰。
tell-assign = { $name } は{ $how ->
        [worked-out] 、{ $values } の値
        [from] 、{ $source } の値
       *[other] { "" }
    } { $value } { $is ->
        [pointer] を指すようになります
       *[other] になります
    }。
    .lead = 代入。
tell-for = { $name } が { $source } の{ $round ->
        [first] 最初
       *[other] 次
    }の値 { $value } になるので、ループの本体を実行します。
    .lead = for 文。
tell-test = { $shown ->
        [values] { $values }
       *[other] { $source }
    } は{ $truth ->
        [true] 真
       *[other] 偽
    }なので、{ $part ->
        [if] { $truth ->
            [true] then 部を実行します
           *[other] then 部を飛ばします
        }
        [while] { $truth ->
            [true] ループの本体を実行します
           *[other] ループを終えます
        }
       *[other] { $truth ->
            [true] ループを終えます
           *[other] もう一度繰り返します
        }
    }。
    .lead = 判定。
tell-case = { $source } は { $value } なので、{ $arm ->
        [otherwise] どのラベルにも当たらず、最後の部分を実行します
       *[other] そのラベルの枝を実行します
    }。
    .lead = case 文。
tell-goto = { $source } で、そのラベルへ進みます。
    .lead = goto 文。
tell-new = { $source } が新しい変数を作り、引数がそれを指すようにします。
    .lead = 生成。
tell-dispose = { $source } が変数を返すので、そこを指すポインタはもうたどれません。
    .lead = 解放。
tell-bounds = { $values } の後、{ $array } の範囲は { $shape } です。
    .lead = 範囲の変更。
tell-write = { $source } が{ $ends ->
        [line] 改行します
        [yes] 「{ $text }」と書いて改行します
       *[other] 「{ $text }」と書きます
    }。
    .lead = 出力。
tell-file = { $values } がファイルに書き足します。
    .lead = 出力。
tell-given = { $name } は { $value }
tell-read = { $source } が続きを読み、{ $given } になります。
    .lead = 入力。
tell-done = { $values } を実行しました。
    .lead = 文。
