engine-title = グラフ書換え
    .about = その時点で最も少ない種類のアトムから探し始めて、ルールのパターンをグラフから速く見つけます。
engine-paper = 柳川峻広・上田和紀「グラフ書換え系言語 LMNtal におけるパターンマッチングの実行時最適化」
source-title = LMNtal プログラム
level = アトム数
legend-stack = 実行待ちの膜

strategy-dynamic = 動的な探索順序
    .about = その時点で最も短いアトムリストから始点アトムを選びます。
strategy-static = 静的な探索順序
    .about = SLIM と同じく、最初に書かれたアトムを始点にします。
option-floats = 浮動小数点数
    .about = slim は SLIM と同じ 6 桁、exact は読み戻すのに必要な桁をすべて出力します。

grain-instruction = 命令ごと
grain-candidate = 候補ごと
grain-attempt = ルールの試行ごと
grain-rewrite = 書換えごと

counter-candidates = 調べた候補
counter-backtracks = バックトラック
counter-rewrites = 書換え
counter-attempts = ルールの試行

mark-rewrite = 書換え
mark-backtrack = バックトラック
mark-stable = 安定

example-figure-1 = 論文のルール
    .about = ヘッドの先頭は a ですが、最も短いのは b のリストです。2 つの探索順序を比べてみてください。
example-rare-atom = 数の少ないアクティブアトム
    .about = 静的な順序は cursor の隣の cell を端から探します。動的な順序は cursor から始めます。
example-absent-atom = 存在しないアトム
    .about = 静的な順序は go を探す前に a と b の組をすべて試します。動的な順序は即座に失敗します。
example-sizes-swap = 途中で逆転する大小
    .about = 初めは blue が、後には red が少ないので、どちらを始点に固定しても最善にはなりません。
example-append = リストの連結
    .about = 書換えのたびに append アトムがリストのセルと入れ替わります。
example-sort = ルール 1 本の整列
    .about = すでに順序が正しい組はガードが退けます。
example-membranes = 膜
    .about = 子膜が先に自分のルールを実行し、親膜がその結果を取り出します。
example-no-gain = 効果のない例
    .about = ふるいは同じリストどうしを組み合わせるので、どちらの順序でも候補は同じです。

## Bad input

unsupported = { $feature ->
        [hyperlink] ハイパーリンク
        [module] モジュール
        [negation] 否定条件
       *[typedef] 型定義
    }には対応していないため、{ $name } は使えません。
stray-character = 文字 { $name } は引用符とコメントの外では使えません。
unclosed = この { $name } が閉じられていません。
stray-bracket = この { $name } に対応する開き括弧がありません。
huge-number = 整数 { $name } は 64 ビットに収まりません。
needs-term = { $name } の前にアトム、リンク、膜のいずれかが必要です。
early-end = 項の途中でプログラムが終わっています。
needs-operator = { $name } の前にコンマ、ピリオド、演算子のいずれかが必要です。
chained-mod = { $name } は続けて書けません。どちらかを括弧で囲んでください。
misplaced = ここに { $name } は書けません。
empty-argument = この括弧の中身がありません。
link-count = リンク { $name } が { $count } 回現れています。リンクはちょうど 2 回現れなければなりません。
head-connector = このコネクタは自由リンクどうしをつないでいるため、マッチさせるものがありません。
rule-in-head = ヘッドにルールは書けません。膜のルールには @r のようなルール文脈を使ってください。
needs-bundle = { $name } の縦棒の後に書けるのは *Z のようなリンク束だけです。
stray-bundle = リンク束 { $name } は、1 つのプロセス文脈の縦棒の後に、ヘッドとボディで 1 回ずつだけ書けます。
context-outside = ヘッドの { $name } は、膜の中に置くか、ガードで型を指定してください。
context-twice = { $name } がヘッドに 2 回現れています。
context-rival = { $name } は同じ膜にある 2 つ目の同種の文脈なので、中身の分け方が決まりません。
context-unbound = { $name } はヘッドにもガードにもないため、何も表していません。
context-links = ここの { $name } は、ヘッドと同じ形のリンクを持たなければなりません。
context-once = { $name } は自由リンクを持ちうるので、ボディにちょうど 1 回必要です。複製や削除をするには [] を付けてください。
unknown-guard = { $name } というガードや関数はありません。
unquoted = ガード中の記号には引用符が必要です。{ $name } を ' で囲んでください。
value-unbound = { $name } には値がありません。ヘッドになく、どのガードも定義していません。
value-adrift = 型付き文脈 { $name } のリンクはヘッドのアトムにつないでください。複数のリンクを持てるのは ground だけです。
value-twice = { $name } がヘッドに 2 回現れていますが、これは等価性の検査にはならず、このルールは適用されません。別の名前にしてガードで比較してください。

## The stage

graph = グラフ · アトム { $atoms } 個{ $membranes ->
        [0] {""}
       *[other] 、膜 { $membranes } 個
    }
empty-graph = 空です
as-text = テキスト表現
folded-atoms = ほか { $count } アトム
wall = { $name }
wall-with-rules = { $name } ルール
rules = ルール
no-rules = このプログラムにはありません
rule-too-large = このルールは大きすぎて描けません。
lists = { $strategy ->
        [dynamic] アトムリスト · 短い順に探索
       *[static] アトムリスト · 記述順に探索
    }
lists-changing = アトムリスト · 書換え中
no-lists = すべて空です
search = ここまでの探索
no-search = 候補はまだありません
dead-ends = ✗ それ以前の行き止まり { $count } 件
unfreed = 未解放: { $atoms }
instructions = 中間命令列
registers = レジスタ
hint-atom = { $arity ->
        [0] 番地 { $address } のアトム { $name }。リンクはありません。
       *[other] 番地 { $address } のアトム { $name }。リンク先は順に { $ports }。
    }
hint-coming = ボディがこれから作る { $name }。
hint-membrane = 膜 { $name }。直下の子膜は { $children } 個。
hint-list = 1 つの膜にあるファンクタ { $list } のアトム。古い順に並びます。
hint-children = 1 つの膜の子膜。新しい順に並びます。
hint-head = ルールのヘッドの { $name }。
hint-body = ルールのボディの { $name }。

## The search

say-start = グラフにはアトムが { $atoms } 個あり、各ルールは{ $strategy ->
        [dynamic] 最も短いアトムリスト
       *[static] 最初に書かれたアトム
    }からヘッドを探します。
    .lead = 準備完了。
say-attempt = ルールは書換えのたびに先頭から記述順に試すので、次は { $rule } です。
    .lead = ルールを試行。
say-attempt-within = { $here } はスタックの先頭にあって親膜より先に動くので、次はそのルール { $rule } です。
    .lead = ルールを試行。
say-system = ここではプログラムのルールがどれも適用できないので、システムルール { $rule } を試します。
    .lead = 算術を試行。
say-choose = { $rival } の { $longest } 個に対して { $list } は{ $length ->
        [0] 空で、すぐに結論が出る
       *[other] {" "}{ $length } 個と最も短い
    }ので、ここから始点を取ります。
    .lead = 始点を選択。
say-tie = { $list } と { $rival } はどちらも { $length } 個なので、静的な順序と同じく { $list } から始点を取ります。
    .lead = 始点を選択。
say-only-choice = ほかに選べるリストがないので、{ $length } 個ある { $list } から始点を取ります。
    .lead = 始点を選択。
say-take = { $strategy ->
        [dynamic] 最も短かったリスト
       *[static] 長さによらず記述順で決まるリスト
    } { $list } から、{ $length } 個中 { $nth } 番目の { $candidate } を始点アトムにします。
    .lead = 候補。
say-take-membrane = ヘッドの膜の候補として、{ $length } 個中 { $nth } 番目の子膜 { $candidate } を取ります。
    .lead = 候補。
say-dead-end = { $why }そのため { $candidate } をあきらめます。
    .lead = 行き止まり。
say-exhausted = { $list } { $length ->
        [0] は空な
       *[other] に候補が残っていない
    }ので、{ $candidate } もあきらめます。
    .lead = バックトラック。
say-gave-up = { $list } { $length ->
        [0] は空な
       *[other] に候補が残っていない
    }ので { $rule } は適用できません（調べた候補は { $tried } 個）。
    .lead = マッチせず。
say-deref = { $atom } のポート { $port } は { $other } のポート { $arrival } につながって{ $holds ->
        [yes] おり、ヘッドと合います
       *[no] いますが、ヘッドが求めるのはポート { $wanted } です
    }。
say-func = { $atom } はヘッドが求める { $wanted } { $holds ->
        [yes] です
       *[no] ではありません
    }。
say-neqatom = { $atom } は{ $holds ->
        [yes] ヘッドのほかの箇所で使われていないので使えます
       *[no] すでに使われており、1 つのアトムは二役を兼ねられません
    }。
say-eqlink = { $atom } のポート { $port } は { $other } のポート { $arrival } につながり、ヘッドの閉路と{ $holds ->
        [yes] 合います
       *[no] 合いません
    }。
say-lockmem = { $atom } はヘッドが求める位置の膜に{ $holds ->
        [yes] あります
       *[no] ありません
    }。
say-enter = { $atom } のポート { $port } の先の { $other } は、ヘッドが求める位置の膜の中に{ $holds ->
        [yes] あります
       *[no] ありません
    }。
say-memname = { $membrane } の名前はヘッドの膜と{ $holds ->
        [yes] 一致します
       *[no] 一致しません
    }。
say-neqmem = { $membrane } は{ $holds ->
        [yes] ヘッドのほかの箇所で使われていません
       *[no] すでに使われており、二役は兼ねられません
    }。
say-natoms = プロセス文脈がないのでアトム数の一致が必要で、{ $membrane } の { $count } 個は{ $holds ->
        [yes] 合っています
       *[no] 合いません
    }。
say-nmems = プロセス文脈がないので子膜の数の一致が必要で、{ $membrane } の { $count } 個は{ $holds ->
        [yes] 合っています
       *[no] 合いません
    }。
say-norules = ヘッドの膜にルール文脈はなく、{ $membrane } はルールを{ $holds ->
        [yes] 持ちません
       *[no] 持っています
    }。
say-stable = { $membrane } は{ $holds ->
        [yes] 安定しており、スラッシュの条件を満たします
       *[no] まだ安定しておらず、スラッシュの条件を満たしません
    }。
say-freelinks = { $membrane } のプロセス文脈から出るリンクは、ヘッドの記述と{ $holds ->
        [yes] 合います
       *[no] 合いません
    }。
say-derefatom = ガード { $guard } が調べる { $atom } のポート { $port } の先は { $other } { $holds ->
        [yes] です
       *[no] で、膜の向こう側にあります
    }。
say-is = ガード { $guard } は { $type } を求めており、{ $left } は{ $holds ->
        [yes] これを満たします
       *[no] これを満たしません
    }。
say-isground = { $atom } から始まるグラフは{ $holds ->
        [yes] ほかに出口がないので ground です
       *[no] ヘッドのアトムや膜に達するかリンクが足りないので ground ではありません
    }。
say-constant = ガード { $guard } のために定数 { $left } を用意します。
say-compute = ガード { $guard } の計算で { $left } を得ます。
say-zero = ガード { $guard } が 0 で割っています。
say-compare = ガード { $guard } は { $left } と { $right } を比べて{ $holds ->
        [yes] 成り立ちます
       *[no] 失敗します
    }。
say-eqground = ガード { $guard } は 2 つのグラフをアトムごとに比べて{ $holds ->
        [yes] 成り立ちます
       *[no] 失敗します
    }。
say-uniq = この値の組では{ $holds ->
        [yes] まだ適用していないので、uniq を満たします
       *[no] すでに適用したので、uniq を満たしません
    }。
say-never = { $guard } がヘッドに 2 回現れており、これに合うグラフはありません。
say-commit = 候補を { $tried } 個調べて { $rule } のヘッド全体が見つかったので、書換えを始めます。
    .lead = マッチ成功。

## The rewrite

say-remove = ヘッドにマッチした { $atom } をアトムリストから外します。リンクはまだ残します。
say-remove-ground = ヘッドにマッチした、{ $atom } から始まる ground グラフをアトムリストから外します。
say-remove-membrane = ヘッドにマッチした { $membrane } を親膜から外します。
say-clamp = ボディでつなぎ替えられるよう、プロセス文脈のリンクを確保します。
say-take-rules = ルール文脈にマッチした { $membrane } のルールを取り分けます。
say-new-membrane = ボディの膜 { $membrane } を作り、親膜の子の先頭に置きます。
say-keep-membrane = プロセス文脈を動かさずに済むよう、{ $membrane } をボディの膜として戻します。
say-move = ボディの記述どおり、プロセス文脈を { $membrane } に移します。
say-copy = ボディに現れる文脈（アトム { $count } 個）を複製します。
say-rules = ボディの記述どおり、{ $membrane } にルールを入れます。
say-value = ボディに現れる型付き文脈の値 { $atom } を作ります。
say-new = ボディのアトム { $atom } を作り、{ $list } の末尾に加えます。
say-newlink = ボディの記述どおり、{ $atom } のポート { $port } を { $other } につなぎます。
say-relink = { $atom } のポート { $port } がヘッドの自由リンクを引き継ぎ、{ $other } につながります。
say-unify = ボディが自由リンクどうしをつなぐので、{ $atom } と { $other } を直接つなぎます。
say-enqueue = ルールが適用できるかもしれないので、{ $membrane } をスタックに積みます。
say-free = リンクが不要になったので { $address } を解放します。
say-free-rest = ボディが完成したので、ヘッドの残りを解放します。
say-proceed = { $rule } のヘッドがボディに置き換わったので、最初のルールから探索をやり直します。
    .lead = 書換え { $rewrites }。
say-rewrote = { $rule } は候補を { $tried } 個調べてヘッドを見つけ、ボディに置き換えました。
    .lead = 書換え { $rewrites }。
say-instance = { $has-reasons ->
        [yes] { $reasons } なので、
       *[no] {""}
    }{ $by ->
        [named] { $rule } により{" "}
        [system] 組込みのルールにより{" "}
       *[unnamed] {""}
    }{ $head } が{ $has-body ->
        [yes] {" "}{ $body } になります
       *[no] 消えます
    }。{ $is-search ->
        [yes] 調べた候補は { $tried } 個です。
       *[no] {""}
    }
    .lead = 書換え { $rewrites }。
say-quiet = { $here } では適用できるルールがないので、スタックから降ろします。
    .lead = 安定。
say-finish = 書換え { $rewrites } 回、候補 { $candidates } 個で、適用できるルールがなくなりました。
    .lead = 終了。
say-out-of-memory = グラフがメモリの上限を超えました。
    .lead = 停止。

## Questions

ask-first-list = { $rule } は、どのリストから探索を始めるでしょうか。
ask-next-list = { $rule } のヘッドの一部がマッチしました。次はどのリストを調べるでしょうか。
ask-guard = この候補で、{ $rule } のガード { $guard } は成り立つでしょうか。
answer-holds = 成り立つ
answer-fails = 成り立たない
ask-candidate = { $rule } は { $list } から探索を始めます。最初の候補はどれでしょうか。
answer-none = 候補なし
