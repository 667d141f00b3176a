# Notes a task's arguments beside the sweep's folder, where Complete-Sweep.ps1 finds them.
param([Parameter(Mandatory)] [string] $Path, [Parameter(Mandatory)] [hashtable] $Argument)

$ErrorActionPreference = 'Stop'

$common = @{}
foreach ($name in $Argument.Keys | Where-Object { $_ -notin 'Shard', 'ShardCount', 'Path' }) {
    $common[$name] = $Argument[$name]
}

# Tasks start together, so each writes a file of its own and renames it.
$note = $PSCmdlet.GetUnresolvedProviderPathFromPSPath("$($Path.TrimEnd('/')).arguments.xml")
$draft = "$note.$(New-Guid)"
$null = [System.IO.Directory]::CreateDirectory((Split-Path $note))
Export-Clixml -InputObject $common -LiteralPath $draft
[System.IO.File]::Move($draft, $note, $true)
