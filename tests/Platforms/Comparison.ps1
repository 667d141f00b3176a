# Reads lines of 'name = text' and 'name ~ number'. A tour that wrote nothing has no file.
function Read-TourValue {
    param([string[]] $Path)

    $values = [ordered]@{}
    foreach ($line in Get-Content -LiteralPath $Path -ErrorAction Ignore) {
        $name, $relation, $text = $line -split ' ([=~]) ', 2
        $values.Add($name, [pscustomobject]@{ Text = $text; IsApproximate = $relation -eq '~' })
    }

    $values
}

function Test-SameValue {
    param([psobject] $Expected, [psobject] $Actual)

    if (-not $Expected.IsApproximate) {
        return $Expected.Text -ceq $Actual.Text
    }

    # The second term is for a zero that comes out as rounding noise.
    [math]::Abs([double] $Actual.Text - [double] $Expected.Text) -le 1e-9 * [math]::Abs([double] $Expected.Text) + 1e-15
}

# Names each value that differs, and returns the counts.
function Compare-Tour {
    param([string] $Runtime, [System.Collections.IDictionary] $Expected, [System.Collections.IDictionary] $Actual)

    $common, $missing = @($Expected.Keys).Where({ $Actual.Contains($_) }, 'Split')
    $extra = @($Actual.Keys).Where({ -not $Expected.Contains($_) })
    $same, $different = $common.Where({ Test-SameValue $Expected[$_] $Actual[$_] }, 'Split')
    foreach ($name in $different) {
        Write-Host "${Runtime}: '$name' is $($Actual[$name].Text), but should be $($Expected[$name].Text)"
    }

    foreach ($name in $extra) {
        Write-Host "${Runtime}: '$name' was not expected"
    }

    if ($missing.Count -gt 0) {
        Write-Host "${Runtime}: $($missing.Count) of $($Expected.Count) values are missing, first '$($missing[0])'"
    }

    [pscustomobject]@{ Passed = $same.Count; Failed = $different.Count + $extra.Count + $missing.Count; Skipped = 0 }
}
