//! Numbers given by a rule, special functions, and the way back from digits.

use super::{plain, run, run_with};

/// From mpmath.
const VALUES: &[(&str, &str)] = &[
    ("gamma(1/3)", "2.6789385347077476336556929409746776441286"),
    ("gamma(-pi)", "1.0156971444602183411089225934737105211391"),
    ("(21/4)!", "184.8609622271983499524326028752890526038881"),
    ("zeta(5)", "1.0369277551433699263313654864570341680570"),
    ("zeta(1/2)", "-1.4603545088095868128894991525152980124672"),
    ("zeta(pi)", "1.1762417383825827588721504519380520911697"),
    ("zeta(-7/2)", "0.0044410113354794319585346580178197750862"),
    ("erf(-sqrt(2))", "-0.9544997361036415855994347256669331250564"),
    ("agm(3,1/7)", "1.0630813879888151605951470570801450781374"),
    ("lambertw(-0.36787)", "-0.9928527298215372443479364374256796362892"),
    ("lambertw(10^30)", "64.9046337700461240796056036242928335672165"),
    ("besselj(3,50)", "0.0927348040616344320205622469389510514214"),
    ("besseli(-1/3,pi)", "5.3643901133167842165649192095694446419984"),
    ("khinchin", "2.6854520010653064453097148354817956938203"),
    ("glaisher", "1.2824271291006226368753425688697917277676"),
    ("champernowne", "0.1234567891011121314151617181920212223242"),
    ("solve(x=0,1,cos(x)-x)", "0.7390851332151606416553120876738734040134"),
    ("solve(x=1,3,x^x=5)", "2.1293724827601566963803119964922563940730"),
    ("sum(1/(2^k-1),k,1,inf)", "1.6066951524152917637833015231909245804805"),
    ("suminf(k=1,1/fib(k))", "3.3598856662431775531720113029189271796889"),
    ("sum(1/(k(phi^k+phi^-k)),k,1,inf)", "0.7621914117519792513363076252996480132008"),
    ("sum(k!^2/(2k)!,k,0,inf)", "1.7363998587187150779097951683649234960631"),
    ("sum(k!/k^k,k,1,inf)", "1.8798538621752585334863061450709600388198"),
    ("sum(2^-floor(k*phi),k,1,inf)", "0.7098034428612913146417873994445755970125"),
    ("sum(2^(-k^2),k,0,inf)", "1.5644684136059385793347292742724756623062"),
    ("sum(1/2^(2^k),k,0,inf)", "0.8164215090218931437080797375305252217033"),
    ("sum((k^2-7k)*sin(k)/3^k,k,0,inf)", "-2.6010702624881999104701791669272176881240"),
    ("sum(1/fib(2^k),k,0,inf)", "2.3819660112501051517954131656343618822796"),
    ("sum(1/(k^2*2^k+k!),k,1,inf)", "0.4068072800292832456131983877227101186527"),
    ("prod(2^k/(2^k+1),k,1,inf)", "0.4194224417951075977099561077029742522339"),
    ("prod(cos(1/2^k),k,1,inf)", "0.8414709848078965066525023216302989996225"),
    ("sum(exp(k*k!/(k!+1))/3^k,k,1,inf)", "8.5038654872791602262104787297698500727637"),
    ("sum((1+sin(k)*k^k/k!)/3^k,k,1,inf)", "0.8615012989160595363439582185144745240744"),
    ("sum((-1)^(k(k+1)/2)/((k^3-k^2)*2^k),k,2,inf)", "-0.0546210992978514045026453703564209298634"),
    ("erf(10^45*pi-floor(10^45*pi))", "0.4042206472078643288851470674957240326546"),
    ("gamma(10^45*pi-floor(10^45*pi))", "2.3697455750782003136189598020744662224143"),
    ("besselj(1,10^45*pi-floor(10^45*pi))", "0.1842735036392853280827957409352172972336"),
    ("[0;(n)]", "0.6977746579640079820067905925517525994866"),
];

#[test]
fn values_agree_with_independent_ones() {
    for (text, digits) in VALUES {
        assert_eq!(plain(&format!("digits {text} -n 40")), *digits, "{text}");
    }
}

#[test]
fn identities_hold_to_hundreds_of_digits() {
    for (left, right) in [
        ("gamma(1/3)*gamma(2/3)", "2pi/sqrt(3)"),
        ("gamma(1/4)^2*agm(1,sqrt(2))", "(2pi)^(3/2)"),
        ("besselj(1/2,3)", "sqrt(2/(3pi))*sin(3)"),
        ("lambertw(2)*exp(lambertw(2))/3", "2/3"),
        ("solve(x=1/3,2,x-1/3-e/10^201)", "1/3+e/10^201"),
        ("solve(x=1,1+10^-200,x-1-e/10^201)", "1+e/10^201"),
        ("zeta(3+10^-400)", "zeta(3)"),
        ("[2;(1,2n,1)]", "e"),
        ("sum(1/(k*2^k),k,1,inf)", "ln(2)"),
    ] {
        let digits = |text| plain(&format!("digits {text} -n 300"));
        assert_eq!(digits(left), digits(right), "{left}");
    }
}

#[test]
fn exact_values_are_exact() {
    for (text, terms) in [
        ("gamma(-3/2)^2/pi", "1, 1, 3, 2"),
        ("zeta(-1)", "-1, 1, 11"),
        ("zeta(-2)+lambertw(e)+round(-5/2)", "-2"),
        ("sum(1/2^k,k,0,inf)", "2"),
        ("prod(k,k,1,5)+sum(k,k,3,2)", "120"),
        ("solve(x=0,3,x^3-8)", "2"),
    ] {
        assert_eq!(plain(&format!("expand {text}")), terms, "{text}");
    }
}

#[test]
fn sums_are_read_as_other_systems_write_them() {
    let terms = |text| run_with(&["expand", text, "--format", "plain"], b"").out;
    for text in [
        "suminf(k=1, 1/(k*3^k))",
        "Sum[1/(n 3^n), {n, 1, Infinity}]",
        "Sum(1/(k*3**k), (k, 1, oo))",
        r"\sum_{j=1}^{\infty} \frac{1}{j 3^j}",
        "sum(1/(k·3^k), k, 1, inf)",
    ] {
        assert_eq!(terms(text), terms("ln(3/2)"), "{text}");
    }
}

#[test]
fn what_is_not_proven_is_refused() {
    for (text, status, cause) in [
        ("[1;(5-n)]", 2, "n = 5"),
        ("[0;(n/2)]+1", 2, "n = 1"),
        ("sum(1/k^2,k,1,inf)", 3, "tail"),
        ("sum((-1)^k,k,1,inf)", 3, "tail"),
        ("sum(k!/2^k,k,1,inf)", 3, "tail"),
        ("sum((2k)!/(k!^2*3^k),k,1,inf)", 3, "tail"),
        ("prod(1+1/k,k,1,inf)", 3, "tail"),
        ("sum((2+cos(k)*5^k/2^k)/2^k,k,0,inf)", 3, "tail"),
        ("sum(sqrt(5000-k)/2^k,k,1,inf)", 3, "have a value"),
        ("sum(sin(1/(k-5000))/2^k,k,4000,inf)", 2, "k = 5000"),
        ("sum(cos(ln(900-k))/2^k,k,1,inf)", 3, "have a value"),
        ("sum(1/((((((((k^(500000k))^64)^64)^64)^64)^64)^64)^64)^64,k,1,inf)", 3, "undecided"),
        ("besselj(5/2,0.001±0.01)", 2, "real only"),
        ("sum(1/(2^k-8),k,1,inf)", 2, "k = 3"),
        ("solve(x=1,7,sin(x))", 2, "more than one"),
        ("solve(x=1,2,x)", 2, "no root"),
        ("solve(x=1,2,tan(x))", 3, "pole"),
        ("floor(200*gamma(1.4625±0.1)-0.5)", 3, "used up"),
        ("gamma(-2)", 2, "pole"),
    ] {
        let ran = run(&format!("expand {text}"));
        assert!(ran.status == status && ran.err.contains(cause), "{text}: {}", ran.err);
    }
}

#[test]
fn any_row_of_a_formula_is_at_hand() {
    assert_eq!(plain("expand [0;(n(n+1)/2)] --from 10^9 -n 1"), "500000000500000000");
    assert_eq!(plain("expand [0;(2^n,1)] --from 19 -n 2"), "1024, 1");
    assert_eq!(plain("expand [(floor(n*phi))] -n 5"), "1, 3, 4, 6, 8");
}

#[test]
fn the_nearest_form_rounds_halves_down_and_has_a_period() {
    assert_eq!(plain("expand 8/5 --form nearest"), "2, -3, 2");
    assert_eq!(plain("expand 5/2 --form nearest"), "2, 2");
    assert!(run("expand sqrt(61) --form nearest").out.contains("[8; (-5, -4, 3, 3, -4, -5, 16)]"));
}

#[test]
fn digits_stop_where_they_are_no_longer_certain() {
    assert_eq!(plain("digits -1/8 -n 5"), "-0.12500");
    let ran = run("digits 3.14159±0.0001 --format plain");
    assert_eq!((ran.status, ran.out.as_str()), (3, "3.141\n"));
}

#[test]
fn decimals_are_identified_and_random_digits_are_not() {
    for (digits, first) in [
        ("3.14159", "pi"),
        ("0.142857142857", "1/7"),
        ("1.6180339887...", "(1 + sqrt(5))/2"),
        ("1.32471795724474602596", "polyroot(x^3-x-1)"),
        ("2.16395341373865284877", "(e+1)/(e-1)"),
        ("-0.6079271018540", "-6/pi^2"),
    ] {
        assert_eq!(plain(&format!("identify {digits}")).split(", ").next(), Some(first));
    }
    let mut random = fastrand::Rng::with_seed(16);
    for count in 6..30 {
        let digits: String = (0..count).map(|_| random.digit(10)).collect();
        assert_eq!(plain(&format!("identify 1.{digits}")), "", "{digits}");
    }
}
