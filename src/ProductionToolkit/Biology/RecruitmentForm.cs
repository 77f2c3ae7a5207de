namespace ProductionToolkit.Biology;

internal enum RecruitmentForm
{
    BevertonHolt,
    Ricker,
}
