engine-title = ヒープトレール
    .about = Prolog の項を GC 付きのヒープに置いたまま、バックトラックで戻す必要のある束縛だけを記録します。
engine-paper = 山崎憲一・天海良治・竹内郁雄・吉田雅治「ヒープを使用する論理型言語でのトレール方式」
source-title = Prolog プログラム
level = トレールの語数

strategy-gen2 = アルゴリズム 2
    .about = ヒープ上で世代番号を使い、MaxGNR は下げません。トレールする代入は WAM とまったく同じです。
strategy-wam = WAM
    .about = グローバルスタックを使い、アドレスと HB の比較で新旧を判定します。破壊的代入は dangling pointer になりえます。
strategy-naive = 単純なヒープ
    .about = 世代番号のないヒープです。同じ節で作ったばかりのセル以外への代入は、すべてトレールします。
strategy-gen1 = アルゴリズム 1
    .about = MaxGNR を使わない世代番号です。カットがあると正しく動きません。
strategy-gen2-printed = 論文どおりのアルゴリズム 2
    .about = TRUST が MaxGNR を下げるため、同じ番号が二度使われることがあります。
strategy-gen2-address = アドレスのみ
    .about = エントリは 1 語です。UNDO したスロットは世代 0 になり、無駄なトレールが起こりえます。
strategy-concurrent = 並行プロセス
    .about = プロセスがヒープと MaxGNR を共有するため、世代番号が GNR と等しいとき以外はトレールします。

option-goal = ゴール
    .about = ?- の行の代わりに実行するゴールです。
option-solutions = 解の数
    .about = ?- の質問ごとに表示する解の数です。
option-heap-words = ヒープの語数
    .about = 最初にゴミ集めが起こる大きさです。生きているデータが多ければ広がります。
option-generation-bits = 世代番号のビット数
    .about = 世代番号の幅です。小さくするとすぐに桁溢れします。
option-console = コンソール
    .about = ?- の行やゴールの代わりに実行する質問。1 行に 1 つ書きます。
console-prompt = ?-
console-hint = 質問を入力して Enter

grain-memory = メモリ操作ごと
grain-instruction = 命令ごと
grain-call = 呼び出しごと
grain-choice = 選択・バックトラックごと
grain-goal = ゴールごと

counter-trail_pushes = トレール回数
counter-bindings = 代入
counter-inferences = 推論
counter-trail_words = トレールした語数
counter-peak_trail_words = トレール最大語数
counter-heap_words = ヒープ最大語数
counter-allocated_words = 割り当てた語数
counter-collections = ゴミ集め
counter-overflows = 桁溢れ

mark-backtrack = バックトラック
mark-trail = トレール
mark-collection = ゴミ集め
mark-overflow = 桁溢れ
mark-switch = 切り替え
mark-answer = 解
mark-fault = 誤動作

example-old-and-young = トレールする代入、しない代入
    .about = 最新の選択点より古いスロットはトレールし、新しいスロットはトレールしません。
example-figure-1 = 図 1: dangling pointer
    .about = 代入したリストがバックトラックで解放されます。ヒープを使う方式に変えるとリストは残ります。
example-figure-2 = 図 2: 単純なヒープの代償
    .about = 単純なヒープは結果の CDR をすべてトレールします。WAM とアルゴリズム 2 は一つもしません。
example-figure-3a = 図 3(a): トレールが不要な場合
    .about = スロットを作ってから代入するまでに選択点ができません。
example-figure-3b = 図 3(b): トレールが必要な場合
    .about = 第 2 節があるので選択点ができ、同じ代入がトレールされます。
example-cut-fault = カットで誤るアルゴリズム 1
    .about = カットされた選択点の番号が再利用され、古いスロットが新しく見えます。
example-trust-fault = TRUST で誤る論文どおりのアルゴリズム 2
    .about = TRUST が、ヒープに残っている世代より下まで MaxGNR を下げてしまいます。
example-collection = アドレスでは新旧がわからない
    .about = ゴミ集めがマークとスイープを行い、新しいセルが古いセルの手前の穴に入ります。
example-overflow = 世代番号の桁溢れ
    .about = すべてのスロットが世代 0 に戻り、トレールが一時的に増えてから元に戻ります。
example-two-processes = 二つのプロセス
    .about = 別のプロセスが作ったスロットは、世代番号が大きくてもトレールが必要です。
example-queens = 5 クイーン
    .about = 深いバックトラックを伴う探索です。最後に次の解を求められます。

## Bad input

unclosed-comment = このコメントは閉じられていません。
unclosed-quote = この引用符は閉じられていません。
unclosed-bracket = この括弧は閉じられていません。
stray-bracket = この { $found } に対応する開き括弧がありません。
wrong-bracket = この { $found } は、開いている括弧と種類が合いません。
stray-character = 文字 { $character }（{ $code }）は、引用符とコメントの外では使えません。
bad-escape = 不明なエスケープがあります。バックスラッシュそのものは二つ続けて書きます。
number-too-large = この数は 64 ビットに収まりません。
missing-stop = この後に、節を終えるピリオドが必要です。
unexpected-end = 項の途中でテキストが終わっています。
expected-term = ここには { $found } ではなく項が必要です。
expected-operator = { $found } の前に、演算子、コンマ、ピリオドのいずれかが必要です。
expected-comma = { $found } の前に、演算子、コンマ、閉じ括弧のいずれかが必要です。
priority-clash = 演算子 { $found } は、括弧なしでは前の演算子に続けられません。ピリオドの抜けも確かめてください。
not-a-goal = これはゴールになれません。ゴールはアトム、複合項、変数のいずれかです。
not-a-head = これは節のヘッドになれません。ヘッドはアトムか複合項です。
comma-as-head = コンマでつないだ項は節になれません。ピリオドか :- の誤りかもしれません。
redefines-iso = { $predicate } は ISO の組込み述語なので、再定義できません。
too-many-arguments = 述語の引数は 255 個までです。
clause-too-large = この節には、1,024 個のレジスタか 65,535 個の環境スロットでは足りません。
bad-operator = 演算子には、0 から 1200 の優先度、xfx などの型、名前となるアトムが必要です。
bad-dynamic = 動的述語は counter/1 のように名前と引数の数で指定します。
bad-goal = ゴールの { $column } 桁目: { $cause }
unknown-directive = 指令 { $predicate } は不明なので無視します。
no-query = まだ実行するものがありません。?- main. のような質問を書くか、ゴールやコンソールで与えてください。

## Endings

next-solution = 次の解
goal-failed = ゴールは失敗しました。
halted = プログラムは終了コード { $code } で停止しました。
unknown-predicate = 述語 { $predicate } は定義されていません。
unknown-predicate-near = 述語 { $predicate } は定義されていません。{ $near } の誤りではありませんか。
uncaught-ball = 例外 { $ball } は捕捉されませんでした。
uncaught-instantiation = 値が必要な場所で、変数が未定義のままです: { $ball }。
uncaught-type = { $expected } が必要ですが、{ $found } が渡されました: { $ball }。
uncaught-evaluation = この式は値を持ちません: { $ball }。
uncaught-permission = この操作は動的述語にしかできません: { $ball }。
needs-concurrent = 方式 { $strategy } ではプロセスを使えません。concurrent か naive を選んでください。
fault-dangling = バックトラックでグローバルスタックの { $words } 語が解放されましたが、{ $key } はまだそこを指しています。dangling pointer です。
fault-lost-undo = この代入にはトレールが必要でしたが、スロットの世代番号 { $generation } は GNR の { $gnr } より小さくありません。{ namesakes }
namesakes = { $known ->
        [yes] カットされた { $first } の選択点と、最新の { $second } の選択点が、どちらも番号 { $gnr } を受け取ったためです。
       *[other] 以前の選択点と、最新の { $second } の選択点が、どちらも番号 { $gnr } を受け取ったためです。
    }

## The stage

heap = { $strategy ->
        [wam] グローバルスタック · 色付きは HB より古いセル
        [naive] ヒープ · スロットの新旧はわからない
       *[other] ヒープ · バッジは未定義スロットの世代番号
    }{ $garbage ->
        [unknown] { " " }· 大きいためゴミの表示は省略
       *[other] { "" }
    }
choices = 選択点
choices-of = 選択点 · プロセス { $process }
choice = { $stamp }{ $kind ->
        [base] 最下位
        [database] { $predicate } → 次の動的な節
        [spent] { $predicate } → 残る枝なし
        [branch] { $predicate } → 別の枝
       *[other] { $predicate } → 第 { $clause } 節
    }
trail = トレール
entry = { $text } は元 { $old }
environments = 環境
kept-frames = + バックトラック用に { $more } 個
kept-frames-uncounted = + バックトラック用の環境（あれば）
waiting-processes = ほかに { $more } プロセスが待機中
empty = 空
marked = マーク済み
garbage = ゴミ
freed = 解放済み
outside = 領域外
stack-top = 先頭
fold-more = ほか { $more } 個
query = 質問
no-cells = セルはまだなし
hole = 空き { $words } 語
fold-at-least = ほか { $count } 以上
fold-words = { $count } 語
hint-hole = ごみ集めが解放した語です。新しいセルは、古いセルの間のここに入ります。
hint-cell = アドレス { $address } にある { $words } 語の{ $kind ->
        [variable] 変数
        [list] リストセル
        [number] 数
       *[other] 構造体
    }: { $term }
hint-top = グローバルスタックの先頭 H です。次のセルはここに作られます。
hint-global = ヒープとスタックの外にあるセルです。バックトラックでは変わりません。
hint-choice = 選択点 { $index }。引数を { $arguments } 個保存しています。ここへ戻るとき、トレールを高さ { $trail } まで巻き戻します。
hint-entry = 高さ { $height } のトレールエントリです。バックトラックで { $slot } を元に戻します。
hint-frame = ローカルスタックの { $address } にある環境: { $variables }
trail-test = トレールの判定
rule-registers = { $strategy ->
        [wam] HB { $hb }
        [naive] 世代番号なし
        [gen1] GNR { $gnr }
       *[other] GNR { $gnr } · MaxGNR { $max }
    }
rule = { $strategy ->
        [wam] アドレスが HB より小さいスロットへの代入をトレールします。
        [naive] この節で作ったばかりのスロット以外への代入をトレールします。
        [concurrent] 世代番号が GNR と異なるスロットへの代入をトレールします。
       *[other] 世代番号が GNR より小さいスロットへの代入をトレールします。
    }
test = { $test ->
        [below] アドレス { $address } < HB { $hb }
        [above] アドレス { $address } ≥ HB { $hb }
        [unknown] 新旧は不明
        [own] この節で作ったスロット
        [lasting] 世代 0
        [differs] GNR { $gnr } ≠ 世代 { $generation }
        [same] GNR { $gnr } = 世代 { $generation }
        [older] GNR { $gnr } > 世代 { $generation }
       *[other] GNR { $gnr } ≤ 世代 { $generation }
    }
test-why = { $test ->
        [below] 最新の選択点より古いので、トレールします。
        [older] 最新の選択点より古いので、トレールします。
        [unknown] 最新の選択点より古いかもしれないので、トレールします。
        [differs] 最新の選択点より古いかもしれないので、トレールします。
        [lasting] 最新の選択点より古いかもしれないので、トレールします。
       *[other] 最新の選択点より新しいので、トレールは不要です。
    }
test-wrong = 誤判定です。{ $first } と { $second } がどちらも番号 { $gnr } を受け取りました。
dangling = dangling pointer
dangling-why = { $key } は、バックトラックで解放された領域を指しています。

## Panels

listing = { $kind ->
        [query] 質問
        [index] { $predicate } のインデキシング
       *[other] { $predicate } の第 { $clause } 節
    }
registers = レジスタ
process = プロセス

## Questions

ask-bind = これから { $slot } に { $value } を代入します。{ $facts ->
        [wam] アドレスは { $address }、HB は { $hb } です。
        [naive] このヒープはスロットの新旧を記録しません。
        [lasting] このスロットは nb_setarg/3 か nb_setval/2 が作ったコピーの一部です。
       *[other] スロットの世代番号は { $generation }、GNR は { $gnr } です。
    }この代入はトレールされるでしょうか。
ask-overwrite = これから { $predicate } が { $slot } を { $value } で上書きします。この破壊的代入はトレールされるでしょうか。
ask-assign = これからヒープの外のセル { $key } に { $value } を代入します。この破壊的代入はトレールされるでしょうか。
ask-back = 次のステップは失敗します。実行はどこへ戻るでしょうか。
answer-trailed = トレールされる
answer-not-trailed = トレールされない
answer-back = { $kind ->
        [base] 最下位の選択点（選択肢はもうない）
        [database] { $predicate } の次の動的な節
        [spent] { $predicate } のソフトカット（残る枝はない）
        [branch] { $predicate } の別の枝
       *[other] { $predicate } の第 { $clause } 節
    }

## Narration

say-start = プログラムをコンパイルしました。どの代入がトレールされ、どの代入がされないかに注目してください。
    .lead = 準備完了。
say-query = 失敗したときの戻り先となる選択点を置いて、質問を始めます。{ $strategy ->
        [wam] { "" }
        [naive] { "" }
       *[other] GNR は { $gnr } です。
    }
    .lead = 質問。
say-variable = { $cell } は新しい未定義スロットです。{ $strategy ->
        [wam] 新旧はアドレスでわかります。
        [naive] いつ作られたかは記録されません。
       *[other] アドレスでは新旧がわからないので、GNR の値 { $gnr } を世代番号として入れます。
    }
    .lead = 変数の生成。
say-put = { $instruction } が、次のゴールに必要な項のために { $cell } を取ります。
    .lead = 構築。
say-made = { $instruction } の相手は未定義の変数なので、代入するための新しいセル { $cell } を取ります。
    .lead = 構築。
say-write-mode = { $cell } は新しいセルなので、続く命令はスロットを照合せずに埋めていきます。
    .lead = 書き込みモード。
say-read-mode = { $instruction } が { $cell } に合うセルを見つけたので、続く命令でスロットを照合します。
    .lead = 読み出しモード。
say-fill = { $slot } に { $value } を入れます。作ったばかりのセルなので、トレールの判定は要りません。
    .lead = 初期化。
say-read = セルはすでにあるので、{ $instruction } は { $slot } の { $value } を読んで照合します。
    .lead = 読み出し。
say-bind = { $slot } に { $value } を代入します。{ $test ->
        [below] アドレス { $address } は HB の { $hb } より小さく、最新の選択点より古いのでトレールが必要です。
        [above] アドレス { $address } は HB の { $hb } 以上で、バックトラックで解放されるのでトレールしません。
        [unknown] いつ作られたかわからないので、トレールが必要です。
        [own] この節で作ったばかりなので、トレールしません。
        [lasting] 世代 0 のスロットは必ずトレールします。
        [differs] 世代番号 { $generation } は GNR の { $gnr } と異なり、古いか他のプロセスのものかもしれないので、トレールが必要です。
        [older] 世代番号 { $generation } は最新の選択点の { $gnr } より古いので、トレールが必要です。
       *[other] 世代番号 { $generation } は最新の選択点の { $gnr } より古くなく、バックトラックで捨てられるのでトレールしません。
    }
    .lead = 代入。
say-trail = { $words ->
        [two] バックトラックで元に戻せるように、{ $slot } のアドレスと世代番号 { $generation } をトレールに積みます。
       *[other] バックトラックで未定義に戻せるように、{ $slot } のアドレスをトレールに積みます。
    }
    .lead = トレール。
say-setarg = { $slot } を { $value } に書き換えます。値の入ったスロットには世代番号がないので、元の値を必ずトレールします。
    .lead = 書き換え。
say-nb-setarg = { $slot } を { $value } に書き換えます。トレールしないので、バックトラックしても残ります。
    .lead = 書き換え。
say-restore = トレールから、{ $slot } に元の値 { $value } を戻します。
    .lead = UNDO。
say-undo = { $slot } は選択点より後に代入されたので、未定義に戻します。{ $strategy ->
        [wam] { "" }
        [naive] { "" }
        [gen2-address] エントリにはアドレスしかないので、世代は 0 にします。
       *[other] 世代番号も { $generation } に戻ります。
    }
    .lead = UNDO。
say-assign = { $key } に { $value } を入れます。コピーもトレールもしないので、バックトラックでは取り消されません。
    .lead = 破壊的代入。
say-call = { $goal } の引数がレジスタにそろったので、呼び出します。証明できたら、節はここから続きます。
    .lead = 呼び出し。
say-execute = { $goal } は最後のゴールなので、この節への戻り先を残さずに入ります。
    .lead = 末尾呼び出し。
say-builtin = { $goal } は組込み述語なので、節と照合せずに実行し、成功しました。
    .lead = 組込み述語。
say-fetch = 保存された節が合うかもしれないので、変数を新しくしてコピーし、単一化します。
    .lead = 節の取り出し。
say-else = { $instruction } は成り立たないので、選択点を使わずに次の枝へ進みます。
    .lead = 判定。
say-holds = { $first } は成り立つので、先へ進みます。
    .lead = 判定。
say-switch = 第 1 引数{ $kind ->
        [variable] は未定義なので、すべての節を試します。
        [several] { " " }{ $term } に合いうる節が複数あるので、順に試します。
        [table] { " " }{ $term } を表で引き、合わない節を飛ばします。
       *[other] { " " }{ $term } に合いうるのは第 { $clause } 節だけなので、選択点は要りません。
    }
    .lead = インデキシング。
say-try = { $choice } には別の選択肢があるので、選択点を作ります。{ $strategy ->
        [wam] HB は先頭の { $hb } に移り、これまでのセルはすべて古いものになります。
        [naive] 失敗したらここへ戻ります。
       *[other] 番号は { $gnr } で、これまでのスロットはすべて古いものになります。
    }
    .lead = TRY。
say-retry = { $choice } の次の選択肢を試します。まだ残りがあるので、選択点はそのままです。
    .lead = RETRY。
say-trust = { $owner } の最後の選択肢なので、選択点を捨てます。{ $strategy ->
        [wam] HB は { $hb } に戻ります。
        [naive] { "" }
        [gen1] GNR は { $gnr } に戻ります。
        [gen2-printed] GNR は { $gnr } に戻り、MaxGNR も一緒に下がります。
       *[other] GNR は { $gnr } に戻りますが、MaxGNR は { $max } のままです。
    }
    .lead = TRUST。
say-cut = カットが選択点を { $removed } 個捨てます。{ $strategy ->
        [wam] HB は { $hb } に戻ります。
        [naive] そこへはもう戻りません。
        [gen1] GNR は { $gnr } に戻りますが、それより大きい世代のスロットが残っているかもしれません。
       *[other] GNR は { $gnr } に戻ります。その世代のスロットが残りうるので、MaxGNR は { $max } のままです。
    }
    .lead = CUT。
say-idle-cut = カットの対象になる選択点がないので、何も変わりません。
    .lead = CUT。
say-soft-cut = 条件が成功したので else の枝を無効にします。条件の中の選択点は残ります。
    .lead = ソフトカット。
say-level = 後のカットの戻り先として、最新の選択点を { $first } に記録します。
    .lead = カットの準備。
say-fail = { $instruction } が失敗したので、最新の選択点（{ $choice }）へバックトラックします。
    .lead = 失敗。
say-release = グローバルスタックの先頭を戻し、選択点より後に作った { $words } 語をまとめて解放します。
    .lead = 解放。
say-overflow = 最後の番号 { $last } を使い切ったので、未定義スロットとトレールエントリをすべて世代 0（必ずトレールされる世代）にして、番号を振り直します。
    .lead = 桁溢れ。
say-collect = { $words } 語の領域を使い切ったので、レジスタとスタックから到達できるセルを探します。
    .lead = ゴミ集め。
say-mark = { $cell } には到達できるので、残す印を付けます。
    .lead = マーク。
say-marked = マークが終わりました。生きているのは { $words } 語で、残りはゴミです。
    .lead = マーク終了。
say-sweep = { $cell } からの { $words } 語には印がないので、再利用できるようにします。
    .lead = スイープ。
say-collected = { $words } 語を解放しました。{ $strategy ->
        [wam] 生きているセルは順序を保って詰めたので、今もアドレスで新旧がわかります。
       *[other] セルは動かないので、新しいセルは古いセルの間の穴に入ります。
    }
    .lead = ゴミ集め終了。
say-spawn = プロセス { $process } を作ります。同じヒープの上に自分のスタックを持ち、順番を待ちます。
    .lead = プロセスの生成。
say-resume = いちばん長く待っていたプロセス { $process } が、自分の選択点とトレールで動きます。
    .lead = 切り替え。
say-throw = 例外が投げられたので、いちばん内側の catch/3 までバックトラックします。
    .lead = 例外。
say-keep = { $second } は別の用途に使うので、引数 { $term } を { $first } に保存します。
    .lead = 保存。
say-matched = { $second } と { $first } が一致したので、先へ進みます。
    .lead = 照合。
say-load = 次のゴールは引数をレジスタから受け取るので、{ $second } に { $term } を入れます。
    .lead = 引数の準備。
say-compute = 算術では項を作らないので、{ $second } の値 { $term } をそのまま { $first } に入れます。
    .lead = 計算。
say-allocate = 呼び出しの後にも仕事があるので、変数を保存する環境を作ります。
    .lead = 環境の確保。
say-deallocate = この節の変数はもう要らないので、節を出る前に環境を捨てます。
    .lead = 環境の解放。
say-proceed = { $owner } が成功したので、呼び出し元へ戻ります。
    .lead = 復帰。
say-jump = この枝が成功したので、残りの枝を飛ばします。
    .lead = ジャンプ。
say-answer = ゴールが成功しました。代入は { $bindings } 回、トレールは { $pushes } 回でした。
    .lead = 解。
say-no-answer = 選択肢が残っていないので、これ以上の解はありません。
    .lead = 解なし。
say-lost-undo = { $slot } は最新の選択点より古いのにトレールされず、この代入は元に戻せません。{ namesakes }
    .lead = 誤動作。
say-dangling = バックトラックで { $value } は解放されましたが、{ $key } はまだそこを指しています。次に作るセルで上書きされてしまいます。
    .lead = dangling pointer。
say-exit = ゴールが証明されました。
say-goal-fails = ゴールが失敗します。
say-redo = ゴールへ戻って、次の選択肢を試します。
say-stopped = { $why }
    .lead = 停止。
say-end = 実行するものはもうありません。
    .lead = 終了。

## The program level

nothing = { "" }
proof = ここまでの証明
proof-of = ここまでの証明 · プロセス { $process }
search = 探索木
fold-goals = ゴール { $count } 個
goal-state = { $state ->
        [proved] { "✓ " }
        [failed] { "✗ " }
        [pending] これから証明
        [abandoned] 到達せず
       *[other] { "" }
    }{ $clause ->
        [0] { $state ->
            [proved] 証明済み
            [failed] 失敗
            [running] 実行中
           *[other] { "" }
        }
       *[other] 第 { $clause } 節
    }
hint-goal = { $state ->
        [proved] 証明済みのゴールです。バックトラックで取り消されることがあります。
        [failed] 失敗したゴールです。呼び出されたときの形で示しています。
        [pending] 前のゴールがすべて証明されると呼び出されます。
        [abandoned] 前のゴールが失敗したので、呼び出されませんでした。
        [running] いま証明しているゴールです。
       *[other] 節の本体のゴールが証明されるのを待っています。
    }
unknown-goals = 以前のゴール { $count } 個
hint-unknown-goals = まだ終わっていないゴールです。呼び出しがずっと前なので、引数はわかりません。
remaining = { $kind ->
        [clauses] 残りは第 { $clauses } 節
        [from] 次は第 { $clauses } 節
        [stored] 節がまだ残る
        [branch] 別の枝が残る
       *[other] 別の解があるかも
    }
pruned = ✂ { $kind ->
        [clauses] 第 { $clauses } 節
        [from] 第 { $clauses } 節以降
        [stored] 後の節
        [branch] 別の枝
       *[other] 別の解
    }をカット
branch = { $clause ->
        [0] { "" }
       *[other] 第 { $clause } 節から{ " " }
    }{ $state ->
        [failed] ✗ 失敗
        [answer] ✓ 解
       *[other] { "" }
    }
undone-at = { $kind ->
        [goal] { $goal } の再試行で戻る
        [base] 質問が失敗すると戻る
       *[other] 以前の選択点で戻る
    }
entry-until = { $entry } · { $choice } で戻る

goal-start = プログラムをコンパイルしました。質問をゴール 1 つずつ証明していきます。
    .lead = 準備完了。
goal-query = { $goal } の証明を始めます。
    .lead = 質問。
goal-call = { $why ->
        [query-first] 質問の最初のゴールは { $goal } です。
        [query-next] 質問の次のゴールは { $goal } です。
        [first] { $parent } に第 { $clause } 節が合いました。その最初のゴールは { $goal } です。
        [next] { $parent } の第 { $clause } 節で、次のゴールは { $goal } です。
        [stored] { $goal } は、{ $parent } に合った節のゴールです。
        [given] { $parent } のために { $goal } を呼び出します。
       *[other] 次に証明するゴールは { $goal } です。
    }
    .lead = 呼び出し。
goal-exit = { $clause ->
        [0] 節の 1 つが成り立ったので
       *[other] { $kind ->
            [fact] 事実である第 { $clause } 節に合うので
           *[other] 第 { $clause } 節のゴールがすべて成り立ったので
        }
    }、{ $goal } は{ $with }証明されました。{ $more }
    .lead = 成功。
goal-holds = { $goal } は{ $with }成功します。{ $more }
    .lead = 組込み述語。
goal-with = { $count ->
        [0] { "" }
       *[other] { " " }{ $bindings } で
    }
goal-more = { $kind ->
        [clauses] 第 { $clauses } 節が残っています。
        [from] 第 { $clauses } 節が残っています。
        [stored] 節がまだ残っています。
        [branch] 別の枝が残っています。
       *[other] 別の解があるかもしれません。
    }
goal-cut = { $goal } が、この節でここまでにした選択を確定します。{ $pruned ->
        [0] 捨てる選択肢はありませんでした。
       *[other] 選択点を { $pruned } 個捨てます。
    }
    .lead = カット。
goal-fail = { $goal } は失敗します。{ $why }。{ $then }
    .lead = 失敗。
goal-refuted = { $goal } は成り立ちません。{ $then }
    .lead = 失敗。
why-clash = 第 { $position } 引数 { $argument } が第 { $clauses } 節{ $head ->
        [shown] の { $text }{ " " }
       *[other] { "" }
    }と合いません
why-body = 第 { $clauses } 節の本体に解は残っていません
why-cut = 第 { $clauses } 節はカットで捨てられました
why-both = { $first }。{ $rest }
why-none-stored = 合う節が保存されていません
why-none-left = 試す節が残っていません
goal-then = { $kind ->
        [branch] そこで次の枝へ進みます。
        [caller] そのため呼び出し元も失敗します。
        [none] 戻れる選択肢はもうありません。
        [back] そこで { $choice } へ戻ります。
       *[other] そこでバックトラックします。
    }
goal-redo = { $goal } へ戻り、{ $unbinds }{ $kind ->
        [clause] 第 { $clause } 節を試します。
        [stored] 次の節を試します。
        [solutions] 別の解を求めます。
       *[other] 別の枝へ進みます。
    }
    .lead = 再試行。
goal-unbinds = { $count ->
        [0] { "" }
       *[other] { $names } を未定義に戻して、
    }
the-query = 質問
goal-old = ずっと前に呼び出したゴール
goal-old-exit = 最後のゴールが成り立ったので、ずっと前に呼び出したゴールが証明されました。
    .lead = 成功。
goal-old-fail = 試す節が残っていないので、ずっと前に呼び出したゴールが失敗します。{ $then }
    .lead = 失敗。
goal-answer = 質問は{ $kind ->
        [bindings] { " " }{ $bindings } で
       *[other] { "" }
    }証明されました。{ $choices ->
        [0] 選択肢は残っていないので、ほかの解はありません。
       *[other] 選択肢が残っているので、別の解があるかもしれません。
    }
    .lead = 解。
goal-throw = { $ball } が投げられたので、いちばん近い catch/3 の中のゴールをすべて捨てます。
    .lead = 例外。
goal-lost-undo = { $variable } は最新の選択点より古いのに、トレールされずに代入されました。バックトラックしても未定義に戻せません。
    .lead = 誤動作。
goal-dangling = { $key } がまだ持っている項を、バックトラックが解放しました。次に作る項がそこを上書きします。
    .lead = dangling pointer。
