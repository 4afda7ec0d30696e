## Limits

limit-source = ソースが上限の { $mebibytes } MiB を超えています。
limit-nesting = 入れ子の深さが上限の { $limit } 段を超えています。
limit-memory = プログラムの使うメモリが上限の { $mebibytes } MiB を超えました。
limit-steps = 上限の { $steps } ステップに達しても、プログラムは終わりませんでした。

## Choosing what to run

lookalike = { $kind ->
        [invisible] ここに見えない文字（{ $number }）があります。削除してください。
        [quote] 文字 { $found }（{ $number }）は曲がった引用符です。{ $meant } に直してください。
        [dash] 文字 { $found }（{ $number }）はハイフンではありません。{ $meant } に直してください。
        [bracket] 文字 { $found }（{ $number }）は全角の括弧です。半角の { $meant } に直してください。
       *[wide] 文字 { $found }（{ $number }）は全角です。半角の { $meant } に直してください。
    }

unknown-engine = { $name } というエンジンはありません。使えるのは { $known } です。
unknown-strategy = このエンジンに { $name } という方式はありません。使えるのは { $known } です。
unknown-grain = このエンジンに { $name } という刻みはありません。使えるのは { $known } です。
unknown-example = このエンジンに { $name } という例はありません。リンクから開いた場合は、リンクが途中で切れているかもしれません。
unknown-option = このエンジンに { $name } というオプションはありません。使えるのは { $known } です。
no-options = このエンジンにはオプションがないので、{ $name } は設定できません。
bad-choice = オプション { $name } に { $value } は指定できません。{ $known } のどれかにしてください。
bad-number = オプション { $name } に { $value } は指定できません。{ $least } から { $most } までの整数にしてください。
bad-entry = コンソールの { $column } 桁目: { $cause }
step-past-end = ステップ { $step } はありません。この実行は { $steps } ステップです。

## Links

link-cut-off = このリンクは{ $part ->
        [v] 形式番号
        [engine] エンジン名
        [src] ソース
        [in] 入力
        [deck] スライド
       *[other] ステップ番号
    }の部分で切れているか、壊れています。もう一度送ってもらい、末尾までコピーしてください。
link-version = このリンクの形式は { $version } ですが、この cellstep が読めるのは形式 { $known } までです。新しい cellstep で開いてください。
deck-version = このスライドの形式は { $version } ですが、この cellstep が読めるのは形式 { $known } までです。新しい cellstep で開いてください。

## Places and endings

verbatim = { $text }
place = { $line } 行 { $column } 桁
status-finished = 終了
status-failed = 失敗
status-fault = 方式の誤動作
status-limit = 上限で停止

## The key to the stage. An engine may override these.

folded = ほか { $count }
folded-bare = +{ $count }
folded-at-least = { $fold }+
unknown-setting = { $key } に { $name } は指定できません。使えるのは { $known } です。
no-program-level = このエンジンには memory の表示しかありません。
no-search-tree = 探索木は、Prolog の program と both の表示にだけあります。
no-addresses = この図には番地順の表示がありません。
legend-read = 読み出し
legend-write = 書き込み
legend-stack = スタック上

## Controls that the workbench, the slides and exported pages share

other-language = English
dark-theme = ダークテーマ
share = 共有
close = 閉じる
loading = 読み込み中…
program = プログラム
stage = ステージ
narration = 解説
output = 出力
no-output = まだありません。
go-to-start = 最初へ
step-back = 1 つ戻る
play = 再生
pause = 停止
step-forward = 1 つ進む
go-to-end = 最後へ
step = ステップ
gallery = ギャラリー
slides = スライド
lessons = レッスン
manual = マニュアル
export = 書き出し
question = 問題
score = 正解数
answer-right = 正解です。
answer-wrong = 残念。正解は：
next-question = 次の問題
shortcuts = キーボード操作
