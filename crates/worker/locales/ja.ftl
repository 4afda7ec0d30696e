no-breakpoint = { $direction ->
        [back] これより前にブレークポイントは通っていません。
       *[forward] これより後にブレークポイントは通りません。
    }
no-write = { $direction ->
        [back] このステップより前に、そこへの書き込みはありません。
       *[forward] このステップより後に、そこへの書き込みはありません。
    }
no-difference = ここから最後まで、両者の動きに違いはありません。
difference = 位置 { $stop } に至るまでの「{ $counter }」が異なります。{ $first } は { $by_first }、{ $second } は { $by_second } 増えます。
difference-ending = { $first } は終わりましたが、{ $second } はまだ続きます。
parting-status = 位置 { $stop } で結果が分かれます。{ $first } はそこで止まり（{ $status }）、{ $second } はそうなりません。
parting-output = 位置 { $stop } で結果が分かれます。出力の { $line } 行目が異なります。
no-question = この実行には、もう問題がありません。
waiting = プログラムはここで読み込みますが、入力が残っていません。コンソールに 1 行入力してください。
    .lead = 入力待ち。
