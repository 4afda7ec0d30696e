cannot-read = { $path } を読めません: { $reason }
cannot-write = { $path } に書き込めません: { $reason }
not-text = { $encoding } のテキストとして読めません。--encoding で文字コードを指定するか、UTF-8 で保存してください。
encoding-guessed = { $path } の文字コードを { $encoding } と推定して読みました。--encoding で指定できます。
progress-steps = { $steps } ステップまで実行しました…
progress-share = { $percent }% 完了…
which-engine = { $path } がどのエンジン用か分かりません。--engine を指定するか、拡張子を { $known } のどれかにしてください。
waiting-for-input = プログラムへの入力を打ち、Ctrl-D で終えてください。
also-here = ここにもあります
export-shortened = { $line ->
        [0] ページに収めたのは { $most } ステップ分だけです。--from で範囲を変えるか、--grain で刻みを粗くしてください。
       *[other] { $line } 行目のブロックは、最初の { $most } ステップだけをページに収めました。
    }
picture-of-deck = デッキの描き方は、各ブロックの view、tree、order で指定します。
