at-line = { $line } 行目
counters = カウンタ
status-refused = 実行不可

block-unclosed = このブロックは閉じられていません。バッククォート 3 個の行で終えてください。
block-not-a-field = この行は「キー: 値」の形ではありません。設定とプログラムの間には空行を入れてください。
block-unknown-key = ブロックに { $name } という設定はありません。使えるのは { $known } です。
block-no-engine = このブロックにはエンジンの指定がありません。「engine: tree-copy」のような行から始めてください。
block-no-program = このブロックにはプログラムがありません。例の名前を指定するか、空行のあとにプログラムを書いてください。
block-unknown-panel = { $name } というパネルはありません。all、none、または { $known } から選んでください。
block-unknown-mode = { $name } というモードはありません。使えるのは { $known } です。
block-unknown-counter = このエンジンに { $name } というカウンタはありません。使えるのは { $known } です。
block-bad-set = オプションは「set: 名前=値」の形で書いてください。
block-bad-ids = 「c3 c4」のように、ステージ上のものの ID を書いてください。
block-bad-limit = ステップ数の上限は整数で書いてください。
block-bad-vary = 「vary: SIZE = 10, 100」のように、プログラム中の語と { $most } 個までの値を書いてください。
block-vary-needs-table = 「vary」は「mode: table」と一緒に使います。
block-vary-absent = プログラムに { $name } が含まれていないので、置き換えられません。
block-no-study = このエンジンには論文の表の再現がありません。
block-too-many-strategies = ステージに出せる方式は 2 つまで、予想モードでは 1 つです。それ以上は「mode: table」を使ってください。

cue-unknown = { $name } は位置として読めません。ステップ番号、start、end、または「first output + 2」のようなイベントを書いてください。イベントは { $known } です。
cue-never = この実行は「{ $name }」に到達しません。
cue-backwards = 範囲の終わり（ステップ { $to }）が始まり（ステップ { $from }）より前です。
