# Writes the files that Get-Help reads.
# The words come from module/help; syntax and types come from the cmdlets themselves.
using namespace System.Management.Automation

param([Parameter(Mandatory)] [string] $ModuleFolder)

$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot 'Markdown.ps1')
Import-Module (Join-Path $ModuleFolder 'RumTest.psd1')

$pages = Join-Path $ModuleFolder 'module/help'
$shared = Select-Subsections (Read-Sections (Join-Path $pages 'parameters.md')) 'Parameters'
$common = [PSCmdlet]::CommonParameters

# One XML element for each text.
function Format-Element([string] $Name, [string[]] $Text) {
    -join @($Text | ForEach-Object { "<$Name>$([System.Security.SecurityElement]::Escape($_))</$Name>" })
}

function Format-Description([object] $Section) {
    "<maml:description>$(Format-Element maml:para @(Get-Paragraphs $Section))</maml:description>"
}

function Get-PipelineInput([CommandParameterInfo] $Parameter) {
    if ($Parameter.ValueFromPipeline) {
        return 'True (ByValue)'
    }

    $Parameter.ValueFromPipelineByPropertyName ? 'True (ByPropertyName)' : 'False'
}

# A parameter's default is the value that a new cmdlet holds.
function Get-DefaultText([CmdletInfo] $Command, [CommandParameterInfo] $Parameter) {
    $cmdlet = [Activator]::CreateInstance($Command.ImplementingType)
    $default = $Command.ImplementingType.GetProperty($Parameter.Name)?.GetValue($cmdlet)
    $Parameter.IsMandatory -or "$default" -eq '' ? 'None' : "$default"
}

function Format-ParameterAttributes([CommandParameterInfo] $Parameter) {
    $takesWildcards = [bool] ($Parameter.Attributes | Where-Object { $_ -is [SupportsWildcardsAttribute] })
    $attributes = [ordered]@{
        required = "$($Parameter.IsMandatory)".ToLower()
        globbing = "$takesWildcards".ToLower()
        pipelineInput = Get-PipelineInput $Parameter
        position = $Parameter.Position -ge 0 ? $Parameter.Position : 'named'
        aliases = $Parameter.Aliases ? $Parameter.Aliases -join ', ' : 'none'
    }
    $attributes.Keys | ForEach-Object { "$_=`"$($attributes[$_])`"" }
}

function Format-Parameter([CmdletInfo] $Command, [object[]] $Page, [CommandParameterInfo] $Parameter) {
    # The command's own page goes before the shared one. A heading without text only gives the parameter its place.
    $sections = @(Select-Subsections $Page 'Parameters') + $shared
    $section = $sections | Where-Object { $_.Title -eq "-$($Parameter.Name)" -and $_.Blocks } | Select-Object -First 1
    if (-not $section) {
        throw "$Command -$($Parameter.Name) has no help. Add it to module/help/$Command.md."
    }

    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    "<command:parameter $(Format-ParameterAttributes $Parameter)>"
    Format-Element maml:name $Parameter.Name
    Format-Description $section
    if ($type.IsEnum) {
        $values = Format-Element command:parameterValue $type.GetEnumNames()
        "<command:parameterValueGroup>$values</command:parameterValueGroup>"
    }

    if ($type -ne [switch]) {
        "<command:parameterValue required=`"true`">$($type.Name)</command:parameterValue>"
    }

    "<dev:type>$(Format-Element maml:name $type.Name)</dev:type>"
    Format-Element dev:defaultValue (Get-DefaultText $Command $Parameter)
    '</command:parameter>'
}

# A set's parameters without the common ones, the positional ones first.
function Get-OwnParameters([CommandParameterSetInfo] $Set) {
    $Set.Parameters | Where-Object Name -NotIn $common | Sort-Object -Stable { $_.Position -lt 0 }, Position
}

function Format-Syntax([CmdletInfo] $Command, [object[]] $Page) {
    foreach ($set in $Command.ParameterSets) {
        '<command:syntaxItem>'
        Format-Element maml:name $Command.Name
        Get-OwnParameters $set | ForEach-Object { Format-Parameter $Command $Page $_ }
        '</command:syntaxItem>'
    }
}

function Format-Types([object[]] $Page, [string] $Title, [string] $Element) {
    "<command:${Element}s>"
    foreach ($section in Select-Subsections $Page $Title) {
        "<command:$Element>"
        "<dev:type>$(Format-Element maml:name $section.Title)</dev:type>"
        Format-Description $section
        "</command:$Element>"
    }

    "</command:${Element}s>"
}

function Format-Examples([object[]] $Page) {
    $number = 0
    foreach ($example in Select-Subsections $Page 'Examples') {
        $number++
        $code = $example.Blocks.Code -join "`n"
        $remarks = @(Get-Paragraphs $example) + ''
        '<command:example>'
        Format-Element maml:title "--- Example ${number}: $($example.Title) ---"
        Format-Element dev:code $code.Trim()
        "<dev:remarks>$(Format-Element maml:para $remarks)</dev:remarks>"
        '</command:example>'
    }
}

function Format-Command([CmdletInfo] $Command) {
    $page = Read-Sections (Join-Path $pages "$Command.md")
    $described = $page
    if ($Command.Verb -eq 'ConvertTo') {
        $described += Read-Sections (Join-Path $pages "Import-$($Command.Noun).md")
    }

    # Parameters in groups come in the order of the page, and the description lists the groups.
    $grouped = @(Select-Subsections $described 'Parameters' | Where-Object { $_.Group -and $_.Title.Substring(1) -in $Command.Parameters.Keys })
    $parameters = $Command.ParameterSets | ForEach-Object { Get-OwnParameters $_ } | Sort-Object Name -Unique |
        Sort-Object -Stable { [array]::IndexOf(@($grouped.Title), "-$($_.Name)") }
    $description = $page | Where-Object Title -EQ 'Description'
    foreach ($group in $grouped.Group | Select-Object -Unique) {
        $description.Blocks.Add(@{ Text = "Parameters for ${group}: $(($grouped | Where-Object Group -EQ $group).Title -join ', ')." })
    }

    @"
<command:command
    xmlns:maml="http://schemas.microsoft.com/maml/2004/10"
    xmlns:command="http://schemas.microsoft.com/maml/dev/command/2004/10"
    xmlns:dev="http://schemas.microsoft.com/maml/dev/2004/10">
    <command:details>
        $(Format-Element command:name $Command.Name)
        $(Format-Element command:verb $Command.Verb)
        $(Format-Element command:noun $Command.Noun)
        $(Format-Description $page[0])
    </command:details>
    $(Format-Description $description)
    <command:syntax>$(Format-Syntax $Command $described)</command:syntax>
    <command:parameters>$($parameters | ForEach-Object { Format-Parameter $Command $described $_ })</command:parameters>
    $(Format-Types $page 'Inputs' 'inputType')
    $(Format-Types $page 'Outputs' 'returnValue')
    <command:examples>$(Format-Examples $page)</command:examples>
    <command:relatedLinks>
        <maml:navigationLink><maml:linkText>about_RumTest</maml:linkText><maml:uri /></maml:navigationLink>
    </command:relatedLinks>
</command:command>
"@
}

function Save-Text([string] $Path, [string[]] $Line) {
    $full = Join-Path $ModuleFolder $Path
    $null = [System.IO.Directory]::CreateDirectory((Split-Path $full))
    [System.IO.File]::WriteAllLines($full, $Line, [System.Text.UTF8Encoding]::new($true))
}

$commands = Get-Command -Module RumTest | ForEach-Object { Format-Command $_ }

# Parsing checks the XML, and drops the white space between its elements.
$help = [xml] "<helpItems schema=`"maml`" xmlns=`"http://msh`">$commands</helpItems>"
Save-Text 'module/bin/en-US/RumTest.PowerShell.dll-Help.xml' $help.OuterXml
Save-Text 'en-US/about_RumTest.help.txt' (ConvertTo-AboutText (Join-Path $pages 'about_RumTest.md'))
