engine-title = 差分リスト
    .about = 不変なリストを定数時間で連結し、古いリストも履歴の木から読めるようにします。
engine-paper = Jin Sano「DLisp: Difference List Processor」
source-title = DLisp プログラム
level = 使用中のセル

option-console = コンソール
    .about = プログラムの定義を使って評価する式。1 行に 1 つ書きます。
console-prompt = >
console-hint = 式を入力して Enter

strategy-history = 履歴木
    .about = 破壊的に連結して書き込みを履歴に残し、第2リストの履歴も接ぎ木します。
strategy-lazy = 逆操作の省略
    .about = 履歴木を使いますが、読みたいリストから見えない書き込みは戻しません。
strategy-printed = 論文のまま
    .about = 接ぎ木をしないため、共有された第2引数が後で伸びると誤ります。
strategy-copy = 複製する append
    .about = 第1引数を複製する従来の append で、履歴は要りません。

grain-memory = メモリ操作ごと
grain-list = リスト操作ごと
grain-form = トップレベルの式ごと
grain-call = 呼び出しごと

counter-appends = 連結の回数
counter-cells_copied = 複製したセル
counter-undos = 逆操作
counter-redos = 順操作
counter-undos_skipped = 省いた逆操作
counter-switches = 版の切り替え
counter-cells = 使用中のセル
counter-versions = 履歴ノード
counter-collections = ごみ集め

mark-append = 連結
mark-switch = 切り替え
mark-copy = 複製
mark-collection = ごみ集め
mark-stop = 停止

example-four-versions = 先頭を共有する4つのリスト
    .about = 論文の Listing 3 です。x、y、z、w がセルを共有し、print のたびに版が切り替わります。
example-circle = 自分自身との連結
    .about = 論文の Listing 4 です。Occur checking が重なりを見つけ、複製してから連結します。
example-queue = キュー
    .about = 最良の場合です。最新の版しか使わないので、追加は1回の書き込みで済みます。
example-reverse = append による反転
    .about = 素朴な反転が線形時間になります。複製する append と比べてください。
example-worst-case = 2つの版を交互に読む
    .about = 最悪の場合です。読むたびに、2つの版の間のパスをすべて実行し直します。
example-shared-second = 共有された第2引数
    .about = 論文のままでは b を読み誤ります。履歴木を選ぶと、接ぎ木で直る様子が見られます。

## Bad input

empty-source = プログラムがありません。(++ '(1 2) '(3)) のような式を書いてください。
unclosed-bracket = この開き括弧が閉じられていません。
stray-bracket = この閉じ括弧に対応する開き括弧がありません。
nothing-quoted = この引用符の後には式が必要です。
unclosed-string = この文字列が閉じられていません。
stray-dot = ドットは書けません。DLisp にはドット対も小数もありません。
stray-character = 文字 { $character }（{ $point }）は DLisp では使えません。
too-many-captures = ここまでの関数が捕捉する変数の合計が、上限の { $limit } 個を超えています。
unbound = 名前 { $name } はここでは束縛されていません。
malformed = この式は { $usage } の形で書いてください。
bad-define = 定義はトップレベルか本体の直下に、{ $usage } のいずれかの形で書いてください。
no-clause = この cond には真になる条件がなく、else もありません。
not-a-boolean = 条件は #t か #f でなければなりませんが、{ $value } です。
not-an-integer = 整数が必要ですが、{ $value } が渡されました。
not-a-list = リストが必要ですが、{ $value } が渡されました。
not-a-function = { $value } を呼び出していますが、関数ではありません。
empty-list = 空リストの { $name } は取れません。
division-by-zero = 0 で割っています。
argument-count = { $function } の引数は { $more ->
        [yes] { $least } 個以上
       *[other] { $least } 個
    }ですが、{ $given } 個渡されました。
wrong-read = このリストは { $expected } のはずが { $read } と読まれます。{ $cell } の cdr が、このリストの履歴にない書き込みで変わっています。

## The stage

cells = セル · 破線は履歴に保存された cdr
cells-plain = セル
history = 履歴木 · 緑は Main stream
cells-by-address = セル（番地順）
no-cells = リストはまだありません。
no-history = まだ連結していません。
no-variables = なし
first-expression = 最初に評価する式
families = 族 · Union-find
environment = 環境
expression = 評価中の式
switching = { $wanted } を最新にしています
fault-read = 読んだ値: { $list }
fault-expected = 正しい値: { $list }
undo = 逆操作
redo = 順操作
skip = 省略
wrote-it = 書いた版
hint-cell = セル { $cell }: car は { $car }、cdr は { $cdr } です。
hint-free = セル { $cell } は空いています。
hint-family = { $leader } を代表とする族です。セルを共有しうるので、同じ族どうしの連結は複製になります。
hint-version = 履歴ノード { $version } は{ $known ->
        [yes] リスト { $list }
       *[other] 先頭が回収済みのリスト
    }を表します。{ $edge ->
        [write] 実行すると { $cell } の cdr が { $saved } になります
       *[other] 書き込みは保存していません
    }。
algorithm = アルゴリズム
variables = 変数
legend-stack = 呼び出し

## Narration

say-start = リストはまだありません。{ $strategy ->
        [copy] 連結のたびに第1リストを複製します
       *[other] 連結のたびに cdr を1つ破壊的に書き換え、その書き込みを履歴木に残します
    }。
    .lead = 開始。
say-call = { $expression } が、引数を持つ新しいフレームで関数に入ります。
    .lead = 呼び出し。
say-tail-call = { $expression } は呼び出し元の最後の仕事なので、そのフレームを再利用します。
    .lead = 末尾呼び出し。
say-return = 関数が終わり、呼び出し元に { $value } を返します。
    .lead = 復帰。
say-compute = { $expression } は { $value } で、セルには触れません。
    .lead = 計算。
say-branch = { $expression } は{ $truth ->
        [yes] 真なので、真の側へ進みます
       *[other] 偽なので、偽の側へ進みます
    }。
    .lead = 判定。
say-bind = { $name } を { $value } に束縛します。{ $list ->
        [yes] セルを指すだけで、複製はしません
       *[other] 有効範囲の終わりまでこの値です
    }。
    .lead = 束縛。
say-build = { $value } に { $cell } から { $count } 個のセルを割り当てます。{ $strategy ->
        [copy] どのリストとも共有していません
       *[other] 共有するセルがないので、{ $node } から自分の履歴を始めます
    }。
    .lead = 新しいリスト。
say-cons = 新しいセル { $cell } を先頭に置いて { $value } を作ります。既存のセルは変わらないので、記録する書き込みはありません。
    .lead = cons。
say-car = { $cell } の car は { $value } です。car は書き換わらないので、そのまま読めます。
    .lead = car。
say-cdr = { $cell } の後ろは { $value } です。{ $strategy ->
        [copy] cdr は書き換わらないので、そのまま読めます
       *[other] このリストの版が最新なので、メモリをそのまま読めます
    }。
    .lead = cdr。
say-null = { $expression } は { $value } です。値だけで分かるので、セルは読みません。
    .lead = 空リストの判定。
say-equal = リストは要素どうしで比べるので、{ $expression } は { $value } です。
    .lead = 比較。
say-print = { $value } を読み終えたので出力します。
    .lead = 表示。
say-read = { $cell } の要素は { $car } で、cdr は { $cdr } に続きます。
    .lead = 読み出し。
say-read-last = { $cell } の要素は { $car } です。{ $strategy ->
        [lazy] このリストの末尾のセルなので、cdr は見ません
       *[other] cdr が空なので、リストはここで終わります
    }。
    .lead = 読み出し。
say-disjoint = { $first } と { $second } は別の族なので、重なりがなく、破壊的に連結できます。
    .lead = Occur checking。
say-overlap = { $first } と { $second } は同じ族なので、破壊的に連結すると循環しかねません。第1リストを複製します。
    .lead = 重なり。
say-first-climb = 読みたい { $wanted } は Sub stream 上なので、親へ上ります。Main stream に出会う { $ancestor } が共通祖先です。
    .lead = 上へ辿る。
say-climb = { $wanted } を読むために Main stream を探します。{ $node } は Sub stream 上なので、親の { $parent } へ上ります。
    .lead = 上へ辿る。
say-ancestor = { $node } は Main stream 上なので、最新の版 { $current } から { $wanted } へのパスはここで折り返します。
    .lead = 共通祖先（LCA）。
say-below = { $node } が最新の版で、{ $wanted } はその下にあるので、下りのノードだけを実行します。
    .lead = 共通祖先（LCA）。
say-on-main = { $wanted } は Main stream 上ですが、メモリは { $current } の状態なので、間のノードを逆順に実行します。
    .lead = 最新ではありません。
say-undo = { $node } の書き込みは { $wanted } には含まれないので、{ $cell } の cdr を { $cdr } に戻します。
    .lead = 逆操作。
say-redo = { $node } の書き込みは { $wanted } へのパス上にあるので、{ $cell } の cdr を再び { $cdr } に向けます。
    .lead = 順操作。
say-skip = { $cell } の cdr は { $cdr } のままにします。{ $wanted } の末尾より先にあるか、この後の順操作で上書きされるからです。
    .lead = 逆操作を省略。
say-cross = { $node } の上の辺には書き込みがないので、セルを変えずに { $wanted } へ進みます。
    .lead = 空の辺。
say-copy = { $strategy ->
        [copy] 第1リストを元のまま残すため
       *[other] 第2リストと重ならないセルを用意するため
    }、{ $from } を { $to } に複製します。
    .lead = 複製。
say-link = { $cell } の cdr を { $cdr } に向けます。{ $parent } を復元できるよう、新しいノード { $node } に元の cdr を保存します。
    .lead = 破壊的更新。
say-append = { $value } が { $node } としてできました。{ $strategy ->
        [printed] 族は併合しますが、{ $second } の履歴は別のままなので、以後の書き込みは伝わりません
       *[other] 末尾は { $second } のセルなので、その履歴を接ぎ木し、族を併合します
    }。
    .lead = 連結。
say-append-empty = 片方が空リストなので、結果はもう一方の { $value } で、何も書き込みません。
    .lead = 連結。
say-append-copy = 複製の末尾 { $cell } を { $cdr } に向け、どちらのリストも変えずに { $value } を作ります。
    .lead = 連結。
say-collect = もう到達できないセル { $cells } 個と履歴ノード { $versions } 個を回収します。
    .lead = ごみ集め。
say-end-form = { $expression } の値は { $value } です。最後の式ではないので、この値は表示しません。
    .lead = 式の終わり。
say-finish = プログラムの値は { $value } です。連結は { $appends } 回、複製したセルは { $copied } 個、逆操作は { $undos } 回でした。
    .lead = 終了。
say-stop = { $why }
    .lead = 停止。
say-fault = { $expected } のはずが { $read } と読まれます。{ $writer } が { $cell } の cdr を { $cdr } にしましたが、{ $wanted } の履歴にはその書き込みがありません。
    .lead = 誤った読み出し。
say-fault-lost = { $expected } のはずが { $read } と読まれます。{ $wanted } の履歴にない書き込みで、{ $cell } の cdr が { $cdr } になっています。
    .lead = 誤った読み出し。

## Questions

ask-ancestor = メモリは { $current } の状態ですが、{ $wanted } が必要です。共通祖先はどのノードでしょうか。
ask-overlap = これから { $first } に { $second } を連結します。破壊的に連結できるでしょうか。
ask-copied = { $expression } ではセルの複製が必要です。最初に複製するのはどのセルでしょうか。
ask-joined = 複製の末尾は { $cell } です。その cdr はどのセルを指すでしょうか。
ask-test = { $expression } の値はどちらでしょうか。
answer-in-place = 破壊的に連結する
answer-copied = 第1リストを複製する
answer-true = 真
answer-false = 偽

## The program level

calls = 呼び出し · ▢ は呼び出し元が待つ値
top-level = トップレベル
replaced = 末尾呼び出しに置き換わった
appends = 最近の連結
append-made = 履歴ノード { $node } を作った
hint-waiting = 1 つ上の呼び出しを待っています。その値が ▢ に入ります。
hint-running = 実行中の呼び出しです。
call-call = { $call } を呼び出します。{ $kind ->
        [form] トップレベルの式です。
       *[other] 呼び出し元は { $waiting } で待ちます。
    }
    .lead = 呼び出し。
call-tail = { $caller } の残りの仕事は { $call } だけなので、この呼び出しがその場所に入ります。
    .lead = 末尾呼び出し。
call-return = { $call } が { $value } を返します。
    .lead = 復帰。
call-append = { $call } は { $value } です。{ $how ->
        [empty] 片方が空だからです。
        [copy] 最初のリストをコピーして作ります。
       *[other] その場でつなぎ、最初のリストの元の形は、新しい履歴ノードが覚えておきます。
    }
    .lead = 連結。
call-form = { $expression } が終わりました。値は { $value } です。
    .lead = 式の終わり。
call-defined = 関数 { $name } を定義しました。本体は、呼び出されたときに実行します。
    .lead = 定義。
call-print = { $expression } が { $value } を表示します。
    .lead = 表示。
call-fault = リストが { $expected } ではなく { $read } と読めます。別の連結の書き込みが、このリストの履歴に記録されていないからです。
    .lead = 誤った読み出し。
