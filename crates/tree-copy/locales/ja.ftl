engine-title = 木のコピー
engine-paper = 長谷川洋「木構造をコピーする高速汎用アルゴリズム」
source-title = コピーする木
level = スタックの深さ

strategy-treecopy1 = TreeCopy1
    .about = 自由リストへコピーします。スタックは作りかけのコピーの中に置きます。
strategy-treecopy2 = TreeCopy2
    .about = 連続領域向けの TreeCopy1 です。新しいセルを得るのにアクセスが要りません。
strategy-aux-stack = 補助スタック
    .about = 普通のスタックを使う TreeCopy1 です。メモリもアクセスも余分にかかります。

grain-access = アクセスごと
grain-line = 行ごと
grain-cell = セルごと

counter-accesses = メモリアクセス
counter-reads = 読み出し
counter-writes = 書き込み
counter-cells = セル
counter-ff_cells = FF セル
counter-original_writes = 原木への書き込み
counter-workspace_words = 作業領域の語数

mark-aa = AA
mark-af = AF
mark-fa = FA
mark-ff = FF

example-two-on-the-stack = スタックに 2 セル
    .about = 分岐が 2 つ続くと 2 つの cdr が順番を待ちます。どちらもコピーの中で待ちます。
example-four-types = 4 種類のセル
    .about = AA・AF・FA・FF はそれぞれ別の場合になり、スタックが要るのは FF だけです。
example-figure-2 = 論文の図 2
    .about = #3 と #5 を先取りしてスタック要素にし、最初の枝が終わると #5 がコピーの一部になります。
example-list = リストにスタックは不要
    .about = 部分木を 2 つ持つセルがないので、何も待たされません。
example-deepest-stack = 最も深いスタック
    .about = 分岐がすべて car 側にあるので、コピーの半分近くが同時にスタックになります。
example-hundred-thousand = 10 万セル
    .about = 処理中のセルのまわりだけを描きます。畳まれた部分はクリックで開きます。

## Bad input

empty-source = 木がありません。(a (b c) d) のような S 式を 1 つ書いてください。
second-expression = ここから 2 つ目の式が始まっていますが、入力できる木は 1 つです。全体を括弧で囲むと 1 つになります。
unclosed-bracket = この開き括弧が閉じられていません。
stray-bracket = この閉じ括弧に対応する開き括弧がありません。
stray-dot = ここにドットは置けません。(a . b) のように、括弧の中の car と cdr の間に 1 つだけ置きます。
nothing-after-dot = このドットの後ろには、(a . b) のように cdr が必要です。
two-after-dot = ドットの後ろに置ける式は 1 つだけですが、これは 2 つ目です。
unclosed-string = この引用符が閉じられていません。
unknown-shape = { $name } という形はありません。使えるのは #complete、#list、#left、#random です。
needs-count = { $name } には、{ $usage } のようにセル数を整数で指定してください。
needs-seed = { $name } には、{ $usage } のようにセル数に続けて乱数の種を整数で指定してください。
too-many-cells = この木とコピーは、メモリの上限 { $mebibytes } MiB に収まりません。収まるのは { $most } セルの木までです。

## The stage

original = 原木 · 書き換えない
copy = { $strategy ->
        [aux-stack] コピー
       *[other] コピー · スタックを内部に持つ
    }
free-list = 自由リスト
contiguous-area = 連続領域 · 未使用の部分
unrolled-stack = スタックを並べたもの
outside-stack = 補助スタック · 余分なメモリ
stack-empty = 空
hint-entry = この要素をポップすると、{ $original } からコピーを再開します。
tag-stack = 待機
still-to-copy = あとでコピー
hint-twin = { $original } のコピー用に取り出したセルです。
fold-cells = { $cells } セル
fold-more = ほか { $more }
fold-above = 上に { $levels } 段

## Panels

algorithm = アルゴリズム
variables = 変数
prediction = 論文の予測
predict-n = n（セル数）
predict-f = f（FF セル数）
number = { $value }

## Narration

say-refused = 木が大きすぎてメモリに置けないため、コピーできません。
    .lead = 大きすぎます。
say-atom = { $root } はアトム、つまりセルが 0 個の木なので、それ自身がコピーであり、メモリには触れません。
    .lead = 完了。
say-start = { $stack ->
        [outside] { $root } を根とする木を、後回しにする枝を補助スタックに覚える普通の方法でコピーします。
       *[inside] { $root } を根とする木を、コピー以外のメモリを使わずにコピーするので、後回しにする枝をどこに覚えるかに注目してください。
    }
    .lead = 準備。
say-begin = 根 { $root } からたどり始めますが、待っている枝はまだないのでスタックは空です。
    .lead = 開始。
say-take-root = { $root } のコピーにする { $copycell } を自由リストから取り出し、次の空きセルを知るために 1 回読み出します。
    .lead = セルの取得。
say-place-root = 領域の先頭 { $copycell } を { $root } のコピーにしますが、番地が分かっているのでアクセスは要りません。
    .lead = 開始。
say-read = { $kind ->
        [AA] { $old } の中身は 2 つのアトム { $oldcar } と { $oldcdr } なので、葉（AA）です。
        [AF] { $old } はアトム { $oldcar } を持ち { $oldcdr } を指すので、進む先は 1 つ（AF）です。
        [FA] { $old } は { $oldcar } を指しアトム { $oldcdr } を持つので、進む先は 1 つ（FA）です。
       *[FF] { $old } は { $oldcar } と { $oldcdr } の両方を指す分岐（FF）なので、片方は待たせることになります。
    }
    .lead = 読み出し。
say-classify = { $kind ->
        [AA] { $old } はどちらの側もセルを指さないので、この枝はここで終わります。
        [AF] { $old } は cdr だけがセルを指すので、何も覚えずにそちらへ進めます。
        [FA] { $old } は car だけがセルを指すので、何も覚えずにそちらへ進めます。
       *[FF] { $old } は両側がセルを指すので、car へ進み、{ $oldcdr } は覚えておく必要があります。
    }
    .lead = { $kind } の場合。
say-take-car = { $twin } の car に入れる番地が要るので、{ $oldcar } のコピーにする { $copycar } を自由リストから取り出します。
    .lead = セルの取得。
say-take-cdr = { $kind ->
        [FF] { $twin } を 1 回の書き込みで仕上げるため、{ $oldcdr } のコピーになる { $copycdr } を今のうちに先取りします。
       *[other] { $twin } の cdr に入れる番地が要るので、{ $oldcdr } のコピーにする { $copycdr } を自由リストから取り出します。
    }
    .lead = セルの取得。
say-fill = { $kind ->
        [AA] アトムは複製せず共有するので、{ $twin } には { $oldcar } と { $oldcdr } をそのまま入れます。
        [AF] { $twin } にアトム { $oldcar } と、{ $oldcdr } のコピー先 { $copycdr } へのポインタを入れれば、このセルは完成です。
        [FA] { $twin } に { $oldcar } のコピー先 { $copycar } へのポインタと、アトム { $oldcdr } を入れれば、このセルは完成です。
       *[FF] { $copycar } と { $copycdr } はまだ空ですが番地は確定しているので、両方を指せば { $twin } は完成です。
    }
    .lead = 書き込み。
say-finish = { $twin } への書き込みで最後の枝が終わり、スタックも空なので、{ $accesses } 回のアクセスでコピーが完成しました。
    .lead = 完了。
say-push = { $copycdr } が { $oldcdr } のコピーになるのはまだ先なので、それまでスタック要素として使い、car に { $oldcdr } を、cdr に{ $depth ->
        [1] スタックの終わりを入れます。
       *[other] 次の要素 { $below } を入れます。
    }
    .lead = プッシュ。
say-reclaim = この枝は終わったので、すでにコピーの正しい位置にあるスタックの先頭 { $copycell } から続けます。
    .lead = 戻る。
say-pop = { $copycell } を読むと次は { $oldcell } だと分かり、役目を終えたこの要素はそのまま { $oldcell } のコピーに使えます。
    .lead = ポップ。
say-push-old = { $oldcar } をコピーする間 { $oldcdr } を待たせるので、補助スタックに積み、メモリを 1 語余分に使います。
    .lead = プッシュ。
say-push-copy = { $oldcdr } のコピー先が { $copycdr } であることも覚える必要があるので、もう 1 語使います。
    .lead = プッシュ。
say-pop-copy = この枝は終わったので、補助スタックから次のコピー先 { $copycell } を取り出します。
    .lead = ポップ。
say-pop-old = { $copycell } に入れるのが { $oldcell } のコピーだと知るには、もう 1 回の読み出しが要ります。
    .lead = ポップ。
say-bump = n を使用中の最後のセル { $n } へ進めますが、連続領域では足し算で済み、アクセスは要りません。
    .lead = 割り当て。
say-move-copy = copycell を次に埋めるセル { $copycell } へ進めますが、変数が変わるだけなのでアクセスには数えません。
    .lead = 移動。
say-move-old = oldcell を、{ $copycell } にコピーするセル { $oldcell } へ進めます。
    .lead = 移動。
say-cell = { $kind ->
        [AA] 葉 { $old } を { $twin } にコピーして枝が終わったので、次のセル { $oldcell } をスタックから得ます。
        [FF] 分岐 { $old } を { $twin } にコピーし、先に { $oldcar } へ進むので、{ $oldcdr } は{ $stack ->
            [outside] 補助スタックで待ちます。
           *[inside] 自分のコピーになる { $copycdr } の中で待ちます。
        }
       *[other] { $old } を { $twin } にコピーしますが、部分木は { $oldcell } だけなので何も待たせません。
    }
    .lead = { $kind } セル。
