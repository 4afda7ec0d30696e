engine-title = 木のコピー
    .about = 専用のスタックを使わずに木をコピーします。作りかけのコピーがスタックの役を務めます。
engine-paper = 長谷川洋「木構造をコピーする高速汎用アルゴリズム」
source-title = コピーする木
level = 深さ

strategy-treecopy1 = TreeCopy1
    .about = 自由リストへコピーします。スタックは作りかけのコピーの中に置きます。
strategy-treecopy2 = TreeCopy2
    .about = 連続領域向けの TreeCopy1 です。新しいセルを得るのにアクセスが要りません。
strategy-aux-stack = 補助スタック
    .about = 普通のスタックを使う TreeCopy1 です。メモリもアクセスも余分にかかります。
strategy-clark = Clark
    .about = 推定による再構成です。連続領域で、分岐のコピー自身をスタック要素にします。
strategy-lee = Lee
    .about = 推定による再構成です。コピーのすべてのセルを、まずスタック要素にします。
strategy-lindstrom = Lindstrom
    .about = 推定による再構成です。スタックを使わず、原木のポインタを循環させて元に戻します。
strategy-robson = Robson
    .about = 推定による再構成です。原木に印を付けて後で戻し、どんなグラフもコピーします。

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
counter-rounds = ラウンド

mark-aa = AA
mark-af = AF
mark-fa = FA
mark-ff = FF
mark-steal = 横取り
mark-stop = 停止
option-seed = 乱数の種
    .about = 自由リストの並びと、ワーカーが動く順番を決めます。
option-workers = ワーカー数
    .about = 1 つのコピーをこの数で分担します。手の空いたワーカーは、他のスタックから要素を取ります。
option-copies = 同時コピー数
    .about = 1 つの原木から、この数のコピーを交互に作ります。
option-free = 空きセル数
    .about = コピー領域の大きさです。指定しなければ、必要な数より少し多くなります。
option-area = コピー領域
    .about = コピーのセルをどこから取るかです。ここで選んだ自由リストは順序がばらばらになります。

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
example-scattered = 散らばった自由リスト
    .about = TreeCopy1 は番地の計算をしないので、セルはどこにあっても構いません。
example-rotations = Lindstrom のポインタ循環
    .about = 戻り道を原木自身のポインタに持たせます。どのセルも 3 回の循環で元に戻ります。
example-shared = 共有部分木
    .about = 木のアルゴリズムは 2 回コピーし、Robson は 1 回だけコピーします。
example-cycle = 循環
    .about = Robson はコピーできます。他の方式は、一周したところで誤動作になります。
example-two-copies = 2 つ同時にコピー
    .about = TreeCopy1 は原木を読むだけなので両方とも正しくなります。Lindstrom を選ぶと誤動作します。
example-workers = 3 つのワーカー
    .about = スタック要素には、他のワーカーに必要な情報がそろっています。何も待たない #list 9 も試してください。
example-many-children = 子の数が任意の節
    .about = 最初以外の部分木のセルを先取りし、スタック要素として連鎖させます。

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
copied-twice = { $cell } は共有されていますが、{ $strategy } はそこへ至る道ごとにコピーしました。robson なら共有を保てます。
disturbed = コピー { $agent } が、別のコピーに書き換えられた { $cell } を読みました。{ $strategy } は原木に書き込むので、同時には 1 つしか実行できません。
came-round = 循環を一周して { $cell } に戻ったので、{ $strategy } では終わりません。循環は robson でコピーできます。
out-of-cells = コピー領域には { $free } セルしかなく、足りません。原木は元のままです。
workers-or-copies = workers と copies は、どちらか一方だけ指定してください。
no-workers = { $strategy } はワーカーで分担できません。どのワーカーでもスタック要素を取れる treecopy1 を使ってください。
needs-contiguous = { $strategy } は番地の足し算で新しいセルを求めるので、自由リストではなく連続領域が必要です。
pairs-only = { $strategy } がコピーできるのは 2 進木だけです。子の数が任意の節には treecopy1、treecopy2、aux-stack を使ってください。
unknown-label = このラベルは定義されていません。#1# を使う前に #1= が必要です。
label-twice = このラベルはすでに定義されています。
lonely-label = このラベルの後ろには、#1=(a . #1#) のように式が必要です。

## The stage

original = { $strategy ->
        [lindstrom] 原木 · 循環させて戻す
        [robson] 原木 · 印を付けて戻す
       *[other] 原木 · 書き換えない
    }
copy = { $strategy ->
        [aux-stack] コピー
        [lindstrom] コピー · 一緒に循環させる
        [robson] コピー · 戻り道を持つ
       *[other] コピー · スタックを内部に持つ
    }
copy-number = コピー { $copy } / { $copies }
original-by-address = 原木 · 番地順
area-by-address = コピー領域 · 番地順
free-list = 自由リスト
tagged-list = タグ付き自由リスト
contiguous-area = 連続領域 · 未使用の部分
unrolled-stack = スタックを並べたもの
outside-stack = 補助スタック · 余分なメモリ
stack-empty = 空
hint-entry = この要素をポップすると、{ $original } からコピーを再開します。
tag-stack = 待機
tag-set = タグ1
still-to-copy = あとでコピー
hint-twin = { $original } のコピー用に取り出したセルです。
hint-invariant = 不変条件: どのステップでも、原木の各セルはこの 4 つのどれか 1 つです。
fold-cells = { $count } セル
fold-others = ほかの { $count } セル
tag-free = 空き
hint-to-come = { $original } のコピーはここに描かれます。セルはまだ取り出されていません。
key-speed-up = { $rounds } ラウンドで { $cells } セル: { $factor } 倍
key-worker = w{ $agent } { $state ->
        [busy] 作業中
       *[idle] 空き
    }
key-untouched = 未着手 { $cells }
key-waiting = スタックで待機 { $cells }
key-in-hand = 処理中 { $cells }
key-finished = 完了 { $cells }

## Panels

algorithm = アルゴリズム
reconstruction = アルゴリズム · 推定による再構成
variables = 変数
prediction = 論文の予測
predict-n = n（セル数）
predict-f = f（FF セル数）
predict-nothing = この場合の式はなし
predict-ours = ここでは { $formula }
number = { $value }
study-paper = 式の値
study-list = 線形リスト
study-tree = 完全 2 進木
study-formula = 論文の式
study-strategy = 方式
study-caption = FF セルの割合 k = f / n を 0 から 0.5 まで変えたときの、1 セルあたりのアクセス数:
study-about = n = { $cells } セル（うち FF セルが f 個）のコピーにかかるメモリアクセスを実行して数え、論文の式と並べています。Clark、Lee、Lindstrom は推定による再構成で、Lee は論文より 1 回少なくなります。
study = 表 1

## Narration

say-refused = 木が大きすぎてメモリに置けないため、コピーできません。
    .lead = 大きすぎます。
say-atom = { $root } はアトム、つまりセルが 0 個の木なので、それ自身がコピーであり、メモリには触れません。
    .lead = 完了。
say-start = { $strategy ->
        [aux-stack] { $root } を根とする木を、後回しにする枝を補助スタックに覚える普通の方法でコピーします。
        [lindstrom] { $root } を根とする木をスタックなしでコピーするので、戻り道を覚えるために原木のポインタが動く様子に注目してください。
        [robson] { $root } から始まるグラフを、各セルにコピーの番地を記すパスと、それを元に戻すパスの 2 回でコピーします。
       *[other] { $root } を根とする木を、コピー以外のメモリを使わずにコピーするので、後回しにする枝をどこに覚えるかに注目してください。
    }
    .lead = 準備。
say-begin = 根 { $root } からたどり始めるので、覚えておくものはまだありません。
    .lead = 開始。
say-take-root = { $area ->
        [contiguous] 領域の先頭 { $copycell } を { $root } のコピーにしますが、番地が分かっているのでアクセスは要りません。
       *[list] { $root } のコピーにする { $copycell } を自由リストから取り出し、次の空きセルを知るために 1 回読み出します。
    }
    .lead = セルの取得。
say-read = { $kind ->
        [AA] { $old } の中身は 2 つのアトム { $oldcar } と { $oldcdr } なので、葉（AA）です。
        [AF] { $old } はアトム { $oldcar } を持ち { $oldcdr } を指すので、進む先は 1 つ（AF）です。
        [FA] { $old } は { $oldcar } を指しアトム { $oldcdr } を持つので、進む先は 1 つ（FA）です。
        [wide] { $old } は子をいくつでも持てますが、1 回の読み出しですべて分かります。
       *[FF] { $old } は { $oldcar } と { $oldcdr } の両方を指す分岐（FF）なので、片方は待たせることになります。
    }
    .lead = 読み出し。
say-classify = { $kind ->
        [AA] { $old } はどちらの側もセルを指さないので、この枝はここで終わります。
        [AF] { $old } は cdr だけがセルを指すので、何も覚えずにそちらへ進めます。
        [FA] { $old } は car だけがセルを指すので、何も覚えずにそちらへ進めます。
        [wide] { $old } は対ではないので、部分木ごとにセルが要り、最初以外は待たせます。
       *[FF] { $old } は両側がセルを指すので、片方へ進み、もう片方は覚えておく必要があります。
    }
    .lead = { $kind ->
        [wide] #(…)
       *[other] { $kind }
    } の場合。
say-take-car = { $twin } の car に入れる番地が要るので、{ $oldcar } のコピーにする { $copycar } を取り出します。
    .lead = セルの取得。
say-take-cdr = { $kind ->
        [FF] { $twin } を 1 回の書き込みで仕上げるため、{ $oldcdr } のコピーになる { $copycdr } を今のうちに先取りします。
       *[other] { $twin } の cdr に入れる番地が要るので、{ $oldcdr } のコピーにする { $copycdr } を取り出します。
    }
    .lead = セルの取得。
say-fill = { $kind ->
        [AA] アトムは複製せず共有するので、{ $twin } には { $oldcar } と { $oldcdr } をそのまま入れます。
        [AF] { $twin } にアトム { $oldcar } と、{ $oldcdr } のコピー先 { $copycdr } へのポインタを入れれば、このセルは完成です。
        [FA] { $twin } に { $oldcar } のコピー先 { $copycar } へのポインタと、アトム { $oldcdr } を入れれば、このセルは完成です。
        [wide] { $old } のアトムと、いま取り出した番地を入れれば、{ $twin } は完成です。
       *[FF] { $copycar } と { $copycdr } はまだコピーではありませんが番地は確定しているので、両方を指せば { $twin } は完成です。
    }
    .lead = 書き込み。
say-finish = { $strategy ->
        [lindstrom] { $twin } の最後の循環で根の外へ戻ったので、原木は元どおりになり、{ $accesses } 回のアクセスでコピーが完成しました。
        [robson] 最後に { $twin } のポインタが決まったので、原木は元どおりになり、{ $accesses } 回のアクセスでコピーが完成しました。
       *[other] { $twin } への書き込みで最後の枝が終わり、スタックも空なので、{ $accesses } 回のアクセスでコピーが完成しました。
    }
    .lead = 完了。
say-push = { $copychild } が { $oldchild } のコピーになるのはまだ先なので、それまでスタック要素として使い、car に { $oldchild } を、cdr に{ $bottom ->
        [yes] スタックの終わりを入れます。
       *[no] 次の要素 { $below } を入れます。
    }
    .lead = プッシュ。
say-reclaim = この枝は終わったので、すでにコピーの正しい位置にあるスタックの先頭 { $copycell } から続けます。
    .lead = 戻る。
say-pop = { $copycell } を読むと次は { $oldcell } だと分かり、役目を終えたこの要素はそのまま { $oldcell } のコピーに使えます。
    .lead = ポップ。
say-push-old = { $oldchild } は順番を待つので、補助スタックに積み、メモリを 1 語余分に使います。
    .lead = プッシュ。
say-push-copy = { $oldchild } のコピー先が { $copychild } であることも覚える必要があるので、もう 1 語使います。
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
        [wide] { $old } を { $twin } にコピーして { $oldcell } へ進み、残りの部分木があればスタックで待たせます。
       *[other] { $old } を { $twin } にコピーしますが、部分木は { $oldcell } だけなので何も待たせません。
    }
    .lead = セル。
say-take-child = { $twin } から指す番地が要るので、{ $oldchild } のコピーにする { $copychild } を取り出します。
    .lead = セルの取得。
say-read-again = { $old } はコピー済みですが、それを示すものがないので、この共有部分木をもう一度コピーします。
    .lead = 再び読み出し。
say-rest = { $twin } への書き込みでこの枝が終わり、自分のスタックも空なので、手が空きます。
say-steal = 手が空いているので、他のワーカーのスタックから { $copycell } を取り、そこへ { $oldcell } をコピーすることを知ります。
say-for-copy = { $sentence }
    .lead = コピー { $agent }:
say-for-worker = { $sentence }
    .lead = ワーカー { $agent }:
say-rival-cell = { $old } を初めて訪れてコピー先が { $twin } に決まったので、次の新しいセルへ進めます。
    .lead = セル。
say-defer = { $old } の cdr はすぐ次のセルにコピーされるので、{ $twin } は { $oldcar } だけを覚えて、スタック要素になります。
    .lead = プッシュ。
say-resume = この枝は終わったので、スタックの先頭 { $cell } を読み、次は { $oldcell } だと知ります。
    .lead = ポップ。
say-mend = { $cell } はスタック要素の役目を終え、car は次の空き番地 { $car }、cdr は自分の直後の { $cdr } になります。
    .lead = 書き込み。
say-hold = この方式ではすぐコピーするセルも例外ではないので、{ $cell } を { $car } を覚えるスタック要素にします。
    .lead = プッシュ。
say-unhold = スタックの先頭 { $copycell } を読んで初めて、そこへ { $oldcell } をコピーすると分かります。
    .lead = ポップ。
say-revisit = 次の行き先は循環させたポインタにしか残っていないので、戻ってきた { $old } をもう一度読みます。
    .lead = 読み出し。
say-read-copy = { $old } と一緒に循環させるので、{ $twin } も読みます。
    .lead = 読み出し。
say-rotate = { $old } の car を行き先とし、cdr を car へ、戻り道を cdr へ移しますが、アトムへは進めないのでその分だけ余計に循環します。
    .lead = 循環。
say-write-old = { $state ->
        [whole] { $cell } は 3 回循環したので、最初と同じ { $car } と { $cdr } に戻ります。
       *[other] 戻り道を覚えておくため、原木の { $cell } を { $car } と { $cdr } に書き換えます。
    }
    .lead = 原木への書き込み。
say-write-copy = 原木と歩調をそろえるため、{ $cell } には同じように循環させた { $car } と { $cdr } を入れます。
    .lead = コピーへの書き込み。
say-descend = { $oldcell } へ下り、離れたセルは back に覚えます。
    .lead = 下りる。
say-climb = 下はすべて終わったので、逆向きのポインタをたどって { $oldcell } へ上ります。
    .lead = 上る。
say-save = { $old } は初めてのセルなので、印を付ける場所を空けるため、中身をコピー { $twin } へ移します。
    .lead = 退避。
say-mark = 他のポインタから来ても同じコピーが分かるように、{ $old } に印と { $twin } の番地を入れます。
    .lead = 印。
say-probe = { $state ->
        [marked] { $cell } には印があり、すでにコピーがあるので、もう入りません。
       *[other] { $cell } には印がなく、初めてのセルなので、中へ入ります。
    }
    .lead = 読み出し。
say-flag = どのポインタが新しいセルに通じたかをパス 2 に伝えるため、{ $old } の印を { $car } にします（a は car、d は cdr）。
    .lead = 印。
say-reverse = スタックを使わずに済むように、{ $twin } の中の子の場所に戻り道を入れます。
    .lead = 反転。
say-return = コピー { $twin } と、どちら側から戻ったかを知るために、{ $old } を読みます。
    .lead = 読み出し。
say-recall = { $old } が預けた中身を持っているので、{ $twin } を読みます。
    .lead = 読み出し。
say-unreverse = 戻り道を取り出したので、その場所に子を入れて { $twin } を元に戻します。
    .lead = 書き込み。
say-enter = パス 2 では、どの子に入るかを { $old } の印で知り、cdr から先に進みます。
    .lead = 読み出し。
say-link = これから下りるので、戻り道を { $twin } に覚えます。
    .lead = 反転。
say-stash = コピーには戻り道と新しい cdr を入れるので、元の cdr は { $old } の印の場所に置きます。
    .lead = 原木への書き込み。
say-translate = { $cell } には別の道から先に来ているので、コピーはその転送先 { $cdr } を指し、共有が保たれます。
    .lead = 転送。
say-restore = この先 { $old } を指すポインタは現れないので、{ $car } と { $cdr } を戻します。
    .lead = 復元。
say-settle = 両側のコピーが分かったので、{ $twin } に { $car } と { $cdr } を入れます。
    .lead = 書き込み。
say-retreat = この子に使う空きセルがないので飛ばし、原木を元に戻すためだけに先へ進みます。
    .lead = セル不足。
say-exhausted = 完成する前にコピー領域を使い切ったので、原木は元のままで、コピーをあきらめます。
    .lead = セル不足。
say-cycle = { $old } にそれ自身の中から戻ってきたので、木のアルゴリズムでは終わりませんが、Robson ならコピーできます。
    .lead = 循環。
say-disturbed = { $old } が { $car } と { $cdr } なのは別のコピーが書き換えたためなので、このコピーは誤りになります。

## Questions

ask-written = { $strategy } の次のアクセスは書き込みです。どのセルに書き込むでしょうか。
answer-outside = セルではなく、外部スタックの語
