# The part of the tour that only Windows has. Its values must be those of windows-errors.txt.
param(
    [Parameter(Mandatory)] [psobject] $Result,
    [Parameter(Mandatory)] [string] $OutputFolder
)

# A message without the advice is written whole, so that the comparison shows it.
function Write-Refusal {
    param([string] $Name, [string] $Advice, [scriptblock] $Action)

    $id, $message = 'no error', 'nothing'
    try {
        $null = & $Action
    }
    catch {
        $id, $message = $_.FullyQualifiedErrorId.Split(',')[0], $_.Exception.Message.ReplaceLineEndings(' ')
    }

    Write-Exact "${Name}: error" $id
    Write-Exact "${Name}: says" $(if ($message -match $Advice) { $Matches[0].ToLowerInvariant() } else { $message })
}

$held = Join-Path $OutputFolder 'held.json'
foreach ($share in 'Read', 'None') {
    [System.IO.File]::WriteAllText($held, 'old')
    $stream = [System.IO.File]::Open($held, 'Open', 'ReadWrite', $share)
    Write-Refusal "file held with sharing $share" '\bclose\b' { $Result | Export-KsResult $held -Force }
    $stream.Dispose()
    Write-Exact "file held with sharing ${share}: content" ([System.IO.File]::ReadAllText($held))
}

foreach ($fileName in 'a?b.json', 'CON.json') {
    Write-Refusal "name $fileName" '\bWindows\b' { $Result | Export-KsResult "$OutputFolder\$fileName" }
}

Write-Refusal 'writing to a missing drive' "drive 'Q" { $Result | Export-KsResult 'Q:\x.json' }
Write-Refusal 'reading from a missing drive' "drive 'Q" { Import-KsResult 'Q:\x.json' }
