cannot-read = { $path } を読めません: { $reason }
cannot-write = { $path } に書き込めません: { $reason }
not-text = { $encoding } のテキストとして読めません。UTF-8 で保存してください。
which-engine = { $path } がどのエンジン用か分かりません。--engine を指定するか、拡張子を { $known } のどれかにしてください。
step-past-end = ステップ { $step } はありません。この実行は { $steps } ステップです。
waiting-for-input = プログラムへの入力を打ち、Ctrl-D で終えてください。
also-here = ここにもあります
